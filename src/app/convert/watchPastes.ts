import { textIn } from '../../workspace/files.js';
import type { Services } from '../state/services.js';

/** Rvs has no two words in a row, but around its own few keywords. */
const SIGNS =
  /[\w)\]](?<!\b(?:enum|struct))\s+dist\s*\{|\b(?:randc?\s+\w|constraint\s+[\w:]+\s*\{|typedef\s+enum\b|covergroup\s+\w+\s*(?:[;(@]|with\b))/;

/** Both languages have `inside`. Only SystemVerilog has `[0:3]` in it, or lacks a definition or rule around it. */
const INSIDE = /[\w)\]](?<!\b(?:enum|struct))\s+inside\s*\{([^{}]*)/g;
const COLON = /(?<!:):(?!:)/;
const OF_RVS = /\w\s*=(?!=)|\bwhere\b/;

/** Comments do not count, since converted text keeps constraints in them. */
export function looksLikeSystemVerilog(text: string): boolean {
  const code = text.replace(/\/\/.*|\/\*[^]*?(?:\*\/|$)/g, '');
  const hasInside = (statement: string): boolean =>
    [...statement.matchAll(INSIDE)].some(([, set]) => COLON.test(set) || !OF_RVS.test(statement));
  return SIGNS.test(code) || code.split(';').some(hasInside);
}

/**
 * Offers to convert SystemVerilog when it is pasted, and once whenever the editor comes to show some
 * in another way. This is all of the converter that loads with the page.
 */
export function watchPastes(services: Services): void {
  const { editor, evaluation, workspaces } = services;
  /** The file that has had its offer, for as long as it is shown and has SystemVerilog in it. */
  let offered: string | undefined;
  const shownFile = (): string => `${workspaces.generation} ${workspaces.get().view.file}`;

  editor.pasted.subscribe(() => {
    const { text = '' } = editor.pasted.get() ?? {};
    if (!looksLikeSystemVerilog(text)) return;
    offered = shownFile();
    void import('./offer.js').then(({ offerForPaste }) => offerForPaste(services, text));
  });

  function look(): void {
    if (offered === undefined && !evaluation.get().broken) return;
    const { files, view } = workspaces.get();
    const found = looksLikeSystemVerilog(textIn(files, view.file) ?? '') ? shownFile() : undefined;
    if (found && found !== offered)
      void import('./offer.js').then(({ offerForFile }) => offerForFile(services));
    offered = found;
  }
  evaluation.subscribe(look);
  workspaces.subscribe(look);
}
