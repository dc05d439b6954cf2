import { delimiter } from 'node:path';
import { parseWord } from '../formats/numbers.js';
import {
  compile,
  RvsError,
  type CompileOptions,
  type Model,
  type SourceFile,
} from '../library/core.js';
import { isLinkText, terminated } from '../workspace/scanText.js';
import { fromLink } from '../storage/link.js';
import { InputError } from '../workspace/inputError.js';
import { DIALECTS, type Workspace } from '../workspace/workspace.js';
import type { Call } from './call.js';
import { readArgument, readImport, realPath } from './disk.js';
import { noteCrateSequence, noteIdleSets } from './notes.js';
import { report } from './report.js';

export const STANDARD_INPUT = '<stdin>';

function isLink(argument: string): boolean {
  return /^(?:[a-z]{4,5}:\/\/|#v)|#v\d+=/i.test(argument);
}

type Argument = SourceFile | { readonly link: Workspace };

/** A link can be too long for a command line, so standard input or a file may hold it. */
async function readOne(file: string): Promise<Argument> {
  const text = isLink(file) ? file : await readArgument(file);
  if (!isLink(file) && !isLinkText(text))
    return { path: file === '-' ? STANDARD_INPUT : file, text };
  if (text.includes('#')) return { link: fromLink(text) };
  throw new InputError('this link holds no program: it has no # part (put the link in quotes)');
}

/** The sources and settings that a call names. */
export class Inputs {
  /** Every text that has been read, by the name that diagnostics use. */
  readonly texts = new Map<string, string>();
  readonly options: Required<Omit<CompileOptions, 'fileName' | 'searchPath'>> & {
    searchPath: string[];
  };
  /** From `--set`. */
  readonly overrides: readonly SourceFile[];
  private setsNoted = false;

  private constructor(
    private readonly call: Call,
    readonly sources: readonly SourceFile[],
    readonly link: Workspace | undefined,
    anyFile: boolean,
  ) {
    this.overrides = call.all('set').map((text, i) => ({
      path: `<--set ${i + 1}>`,
      text: terminated(text),
    }));
    const linked = new Map(link?.files.map(({ path, text }) => [path, text]));
    for (const { path, text } of [...sources, ...this.overrides]) this.texts.set(path, text);
    const searchPath = call.text('search-path');
    // A link by itself is whole: what it imports is never looked for on this disk.
    const onDisk = anyFile || searchPath !== undefined;
    this.options = {
      seed: call.read('seed', 'a number from 0 to 4294967295', parseWord) ?? link?.seed ?? 0,
      dialect: call.choose('dialect', DIALECTS) ?? link?.dialect ?? 'standard',
      searchPath: searchPath?.split(delimiter) ?? link?.searchPath.split(':') ?? ['.'],
      realPath: (path) => (linked.has(path) || !onDisk ? path : realPath(path)),
      readFile: (path) => {
        const text = linked.get(path) ?? (onDisk ? readImport(path) : undefined);
        if (text !== undefined) this.texts.set(path, text);
        return text;
      },
    };
  }

  /** Throws InputError. */
  static async read(call: Call): Promise<Inputs> {
    const given: Argument[] = [];
    for (const file of new Set(call.files)) given.push(await readOne(file));
    const links = given.filter((argument) => 'link' in argument);
    if (links.length > 1) throw new InputError('only one link can be given');
    const link = links.at(0)?.link;
    const sources = given.flatMap((argument) => {
      if ('link' in argument) {
        const { entries, files } = argument.link;
        return entries.flatMap((entry) => files.filter(({ path }) => path === entry));
      }
      if (link?.files.some(({ path }) => realPath(path) === realPath(argument.path))) {
        throw new InputError(`the link has a file named ${argument.path} too: rename yours`);
      }
      return argument;
    });
    return new Inputs(call, sources, link, given.length > links.length);
  }

  /** Throws RvsError. */
  compile(): Model {
    try {
      const model = compile([...this.sources, ...this.overrides], this.options);
      this.noteSets(model);
      return model;
    } finally {
      this.noteSequence();
    }
  }

  /** The same, with the warnings on standard error. */
  compileAndWarn(): Model {
    const model = this.compile();
    process.stderr.write(report(model.warnings, this.texts));
    return model;
  }

  /** Without a `model`, it is for a command that only passes the program on, faults and all. */
  noteSets(model?: Model): void {
    if (this.setsNoted || this.overrides.length === 0 || this.sources.length === 0) return;
    this.setsNoted = true;
    try {
      model ??= compile([...this.sources, ...this.overrides], this.options);
    } catch (cause) {
      if (cause instanceof RvsError) return;
      throw cause;
    }
    const sets = this.overrides.map(({ path }) => path);
    noteIdleSets(model, sets, this.texts);
  }

  noteSequence(): void {
    if (!this.call.has('dialect') && !this.link) noteCrateSequence(this.texts.values());
  }
}

/** Reads the call's program for `use`. A fault in the program is reported, and makes the status 1. */
export async function withInputs(
  call: Call,
  use: (inputs: Inputs) => Promise<number>,
): Promise<number> {
  const inputs = await Inputs.read(call);
  try {
    return await use(inputs);
  } catch (cause) {
    if (!(cause instanceof RvsError)) throw cause;
    process.stderr.write(report(cause.diagnostics, inputs.texts));
    return 1;
  }
}
