import type { Answers } from '../state/answers.js';
import type { Services } from '../state/services.js';

/** Adds a question's line to the file in the editor, or to the entry file if nothing reads that one. */
export function keepQuestion(
  { workspaces, editor }: Services,
  answers: Answers,
  wording: string,
): void {
  const { entries, view } = workspaces.get();
  const read = [...entries, ...answers.outline.imports.map(({ target }) => target)];
  const file = read.includes(view.file) ? view.file : entries[0];
  editor.goTo({ file, from: Infinity, to: Infinity });
  const { doc } = editor.view.state;
  const opening = doc.line(doc.lines).length > 0 ? '\n' : '';
  const line = `//? ${wording.replace(/^\s*\/\/\?/, '').trim()}`;
  editor.edit({
    ...editor.view.state.replaceSelection(`${opening}${line}\n`),
    scrollIntoView: true,
  });
}
