import type { Services } from '../state/services.js';

/** Rvs has no two words in a row, but for `enum`, `struct` and `import` and a name. */
const SIGNS =
  /[\w)\]](?<!\b(?:enum|struct))\s+(?:dist|inside)\s*\{|\b(?:randc?\s+\w|constraint\s+[\w:]+\s*\{|typedef\s+enum\b)/;

/** Comments do not count, since converted text keeps constraints in them. */
export function looksLikeSystemVerilog(text: string): boolean {
  return SIGNS.test(text.replace(/\/\/.*|\/\*[^]*?(?:\*\/|$)/g, ''));
}

/** This is all of the converter that loads with the page. */
export function watchPastes(services: Services): void {
  const { pasted } = services.editor;
  pasted.subscribe(() => {
    const { text = '' } = pasted.get() ?? {};
    if (!looksLikeSystemVerilog(text)) return;
    void import('./offer.js').then(({ offerForPaste }) => offerForPaste(services, text));
  });
}
