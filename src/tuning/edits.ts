import type { Build } from '../model/build.js';
import { withoutParentheses } from '../syntax/ast.js';
import type { Edit } from '../syntax/diagnostic.js';
import { textOf } from '../syntax/source.js';
import { buildWorkspace } from '../workspace/buildWorkspace.js';
import type { ProgramSettings } from '../workspace/workspace.js';
import type { Setting } from './knobs.js';

/** Its offsets are in the file's text before any of the edits. */
export interface FileEdit extends Edit {
  readonly file: string;
}

/** Compiles the program with some of its files' texts replaced. Throws RvsError. */
export type Recompile = (texts: ReadonlyMap<string, string>) => Build;

export function recompiler(program: ProgramSettings): Recompile {
  return (texts) => {
    const files = program.files.map(({ path, text }) => ({ path, text: texts.get(path) ?? text }));
    return buildWorkspace({ ...program, files });
  };
}

/** In the base of the number that it replaces, with its case, width and grouping. */
function writeLike(old: string, value: number): string {
  const [, prefix = '', body] = /^(0x)?([\da-f_]+)$/i.exec(old) ?? [];
  if (!body) return String(value);
  const bare = body.replaceAll('_', '');
  const digits = value.toString(prefix ? 16 : 10).padStart(/^0./.test(bare) ? bare.length : 0, '0');
  const cased = /[a-f]/.test(body) ? digits : digits.toUpperCase();
  const group = /_([^_]+)$/.exec(body)?.[1].length;
  return prefix + (group ? cased.replace(new RegExp(`\\B(?=(?:.{${group}})+$)`, 'g'), '_') : cased);
}

/** In the order of each file's text. */
export function editsFor(setting: Setting): FileEdit[] {
  return [...setting]
    .filter(([knob, value]) => value !== knob.value)
    .map(([{ holder, written }, value]): FileEdit => {
      const { file } = holder.source;
      if (!written) return { file, from: holder.from, to: holder.from, insert: `${value}: ` };
      const old = withoutParentheses(written);
      return { file, from: old.from, to: old.to, insert: writeLike(textOf(old), value) };
    })
    .sort((a, b) => (a.file === b.file ? a.from - b.from : a.file < b.file ? -1 : 1));
}

/** The edits must be in order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const pieces = edits.map(
    ({ from, insert }, i) => text.slice(edits[i - 1]?.to ?? 0, from) + insert,
  );
  return pieces.join('') + text.slice(edits.at(-1)?.to ?? 0);
}

/** The new text of each file that has edits. */
export function editedTexts({ program }: Build, edits: readonly FileEdit[]): Map<string, string> {
  return new Map(
    program.sources.flatMap(({ file, text }) => {
      const own = edits.filter((edit) => edit.file === file);
      return own.length > 0 ? [[file, applyEdits(text, own)]] : [];
    }),
  );
}
