import { isolateHistory } from '@codemirror/commands';
import { foreignPart } from '../../editor/foreignPart.js';
import { capitalise, listInWords } from '../../formats/words.js';
import type { RequestOf, ResultOf } from '../../worker/results.js';
import { showFile, textIn } from '../../workspace/files.js';
import { newWorkspace, type SourceFile } from '../../workspace/workspace.js';
import type { Notice } from '../state/notices.js';
import type { Services } from '../state/services.js';
import { looksLikeSystemVerilog } from './watchPastes.js';

type Conversion = ResultOf<'convert'>;

const TOPIC = 'convert';

/** Offers to open the Rvs for some files in place of the work, which is kept among the drafts. */
export function offerConversion(services: Services, files: readonly SourceFile[]): void {
  const { workspaces } = services;
  const names = listInWords(files.map(({ path }) => `\`${path}\``));
  const open = ({ text }: Conversion): void => {
    const { seed, dialect, draws } = workspaces.get();
    const stem = files[files.length - 1].path.replace(/^.*[\\/]|\.\w*$/g, '');
    const path = `${stem.replace(/\W/g, '_') || 'main'}.rvs`;
    workspaces.open(newWorkspace([{ path, text }], { seed, dialect, draws }), 'files');
  };
  // The dialect may change before the offer is taken, so the files are converted again then.
  convert(services, { files }, names, () =>
    offer(services, `${names} ${files.length > 1 ? 'are' : 'is'} SystemVerilog.`, () =>
      convert(services, { files }, names, (conversion) => {
        open(conversion);
        report(services, conversion);
      }),
    ),
  );
}

/** Finds the SystemVerilog in the text of its file, as that is when the offer is taken. */
type Locate = (text: string) => { from: number; to: number } | undefined;

/** Offers to put the Rvs in place of text that was just pasted. Until then it stays as it came. */
export function offerForPaste(services: Services, pasted: string): void {
  const { state } = services.editor.view;
  const locate = locator(state.doc.toString(), pasted, state.selection.main.head);
  const files = [{ path: services.workspaces.get().view.file, text: pasted }];
  convert(services, { files }, 'the pasted text', () =>
    offerInPlace(services, files[0].path, 'What you pasted is SystemVerilog.', locate),
  );
}

/** The same for SystemVerilog that came in another way, as by Undo. Nobody asked, so it says nothing else. */
export async function offerForFile(services: Services): Promise<void> {
  const workspace = services.workspaces.get();
  const { file: path } = workspace.view;
  const text = textIn(workspace.files, path) ?? '';
  const place = foreignPart(text);
  if (!place) return;
  const files = [{ path, text: text.slice(place.from, place.to) }];
  const request = { files, dialect: workspace.dialect };
  const end = await services.sideClient.runToEnd(workspace, 'convert', request);
  if (end.state === 'failed' || end.value.text === '') return;
  offerInPlace(services, path, `\`${path}\` has SystemVerilog in it.`, foreignPart);
}

function offerInPlace(services: Services, file: string, what: string, locate: Locate): void {
  const { editor, evaluation, workspaces } = services;
  const { view } = editor;

  function take(): void {
    workspaces.update((workspace) => showFile(workspace, file));
    const { doc } = view.state;
    const place = locate(doc.toString());
    if (!place) {
      show(services, 'info', 'The pasted text has changed since. Cut it and paste it again.');
      return;
    }
    const { from, to } = place;
    const files = [{ path: file, text: doc.sliceString(from, to) }];
    const whole = to - from === doc.length;
    const { symbols = [] } = (!whole && evaluation.get().answers?.outline) || {};
    const rest = doc.sliceString(0, from) + doc.sliceString(to);
    const defined = symbols.flatMap(({ name }) => (rest.includes(name) ? name : []));
    convert(services, { files, defined }, 'the pasted text', (conversion) => {
      if (view.state.doc !== doc) return take();
      const insert = (from > doc.lineAt(from).from ? '\n' : '') + conversion.text;
      view.dispatch({
        changes: { from, to, insert },
        selection: { anchor: from },
        annotations: isolateHistory.of('full'),
        scrollIntoView: true,
      });
      view.focus();
      report(services, conversion);
    });
  }

  const applies = (files: readonly SourceFile[]): boolean =>
    looksLikeSystemVerilog(textIn(files, file) ?? '');
  if (applies(workspaces.get().files)) keepWhile(services, offer(services, what, take), applies);
}

/** Takes a notice away once the files are no longer what it speaks of. */
function keepWhile(
  { notices, workspaces }: Services,
  notice: Notice,
  applies: (files: readonly SourceFile[]) => boolean,
): void {
  const stop = workspaces.subscribe(() => {
    const shown = notices.get().includes(notice);
    if (shown && applies(workspaces.get().files)) return;
    if (shown) notices.dismiss(TOPIC);
    stop();
  });
}

/** Finds the pasted text again after edits, which may be inside it or around it, but not both. */
function locator(text: string, pasted: string, cursor: number): Locate {
  const start = text.lastIndexOf(pasted, cursor);
  const [before, after] = [text.slice(0, start), text.slice(start + pasted.length)];
  return (now) => {
    const moved = now.startsWith(pasted, start) ? start : now.indexOf(pasted);
    if (moved >= 0) return { from: moved, to: moved + pasted.length };
    const to = now.length - after.length;
    const framed = start >= 0 && start <= to && now.startsWith(before) && now.endsWith(after);
    return framed ? { from: start, to } : undefined;
  };
}

/** Calls `take` only where there is something to convert. Otherwise it tells the user. */
async function convert(
  services: Services,
  request: RequestOf<'convert'>,
  subject: string,
  take: (conversion: Conversion) => void,
): Promise<void> {
  const workspace = services.workspaces.get();
  const { dialect } = workspace;
  const end = await services.sideClient.runToEnd(workspace, 'convert', { ...request, dialect });
  if (end.state === 'failed')
    return void show(services, 'bad', `${end.message} Nothing was changed.`);
  if (end.value.text !== '') return take(end.value);
  const why = end.value.notes.at(0)?.message ?? 'it has no `rand`, `dist` or `inside`';
  show(services, 'info', `There is nothing to convert in ${subject}: ${inBrief(why)}.`);
}

function offer(services: Services, what: string, run: () => void): Notice {
  const text = `${what} Convert it to see its distributions.`;
  return show(services, 'info', text, [{ label: 'Convert to Rvs', run }]);
}

function report(services: Services, { text, names, notes }: Conversion): void {
  const done = `Converted ${listInWords(names.map((name) => `\`${name}\``))}.`;
  if (notes.length === 0) {
    services.notices.show({ topic: TOPIC, tone: 'good', text: done, brief: true });
    return;
  }
  const first = capitalise(inBrief(notes[0].message));
  const more = notes.length > 1 ? ` Comments mark the ${notes.length} places to check.` : '';
  const notice = show(services, 'info', `${done} ${first}.${more}`);
  keepWhile(services, notice, (files) => files.some((file) => file.text.includes(text)));
}

/** The note on the points that watch the design may name hundreds. */
function inBrief(note: string): string {
  return note.replace(/(: (?:`[^`]*`, ){3})`.*`, .*/, '$1and more');
}

function show(
  { notices }: Services,
  tone: Notice['tone'],
  text: string,
  actions?: Notice['actions'],
): Notice {
  const notice = { topic: TOPIC, tone, text, actions };
  notices.show(notice);
  return notice;
}
