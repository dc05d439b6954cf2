import type { Diagnostic } from '../syntax/diagnostic.js';
import type { Model, Row, Struct, Variable } from './api.js';
import { benchRow, type BenchRow } from './benchRow.js';
import { Block } from './block.js';
import { printDefinitions, variableNamed, type Build } from './build.js';
import { Fork } from './fork.js';
import { LiveVariable } from './liveVariable.js';
import { rowOf } from './rows.js';

/** The public face of a build: one fork of it, which the caller draws from. */
export class LiveModel implements Model {
  readonly names: string[];
  readonly structNames: string[] = [];
  readonly warnings: Diagnostic[];
  readonly #build: Build;
  readonly #fork = new Fork();
  readonly #block = new Block();
  readonly #variables = new Map<string, Variable>();

  constructor(build: Build) {
    this.#build = build;
    this.names = build.program.variables.map(({ name }) => name);
    this.warnings = [...build.warnings];
    for (const { kind, name } of build.program.symbols.values()) {
      if (kind === 'struct') this.structNames.push(name);
    }
  }

  static buildOf(model: Model): Build {
    if (model instanceof LiveModel) return model.#build;
    throw new TypeError('expected a model that compile() returned');
  }

  get(name: string): Variable | undefined {
    const original = this.#build.variables.get(name);
    if (original && !this.#variables.has(name)) {
      this.#variables.set(name, new LiveVariable(original, this.#fork, this.#block));
    }
    return this.#variables.get(name);
  }

  struct(name: string): Struct | undefined {
    const symbol = this.#build.program.symbols.get(name);
    if (symbol?.kind !== 'struct') return undefined;
    const variables = [...symbol.fields].flatMap((field) => this.get(field) ?? []);
    const fields = variables.map((variable) => variable.name.slice(`${name}::`.length));
    const next = (): Record<string, number> =>
      Object.fromEntries(variables.map((variable, i) => [fields[i], variable.next()]));
    return {
      name,
      fields: [...fields],
      next,
      reset: () => variables.forEach((variable) => variable.reset()),
      [Symbol.iterator]: () => endless(next),
    };
  }

  row(names?: readonly string[]): Row {
    const { drawn, members } = names === undefined ? benchRow(this.#build) : this.#rowFor(names);
    const variables = drawn.map(this.#fork.variable);
    const shown = new Set(members.map(({ name }) => name));
    const next = (): Record<string, number> => {
      const draws = variables.map((variable) => [variable.name, variable.next() >>> 0] as const);
      return Object.fromEntries(draws.filter(([name]) => shown.has(name)));
    };
    return { names: [...shown], next, [Symbol.iterator]: () => endless(next) };
  }

  reset(): void {
    for (const original of this.#build.variables.values()) this.#fork.reset(original);
  }

  toString(): string {
    return printDefinitions(this.#build);
  }

  #rowFor(names: readonly string[]): Pick<BenchRow, 'drawn' | 'members'> {
    if (!Array.isArray(names)) throw new TypeError('row takes an array of names, or nothing');
    const chosen = names.flatMap((name: string) => {
      const symbol = this.#build.program.symbols.get(name);
      return symbol?.kind === 'struct' ? [...symbol.fields] : name;
    });
    const variables = chosen.map((name) => variableNamed(this.#build, name));
    const drawn = rowOf(this.#build, variables);
    return { drawn, members: drawn };
  }
}

function* endless<T>(next: () => T): Iterator<T> {
  for (;;) yield next();
}
