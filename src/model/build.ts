import type { Program } from '../program/program.js';
import type { VariableSymbol } from '../program/symbols.js';
import type { Diagnostic } from '../syntax/diagnostic.js';
import { quote } from '../syntax/source.js';
import type { BuildContext } from './buildContext.js';
import { BuildMeter } from './buildMeter.js';
import { DIALECT_RULES, type DialectRules } from './dialects.js';
import { DrawFault } from './drawFault.js';
import { manyTickets, notInCrate } from './notInCrate.js';
import type { Dialect } from './settings.js';
import { StreamBuilder } from './streamBuilder.js';
import type { ListShape } from './streams/list.js';
import { firstPrev, VariableState } from './variableState.js';
import { Warnings } from './warnings.js';

/** A program just after compiling. Nothing draws from these variables: see `Fork`. */
export interface Build {
  readonly program: Program;
  readonly dialect: Dialect;
  readonly rules: DialectRules;
  readonly seed: number;
  /** In the order in which their builds finished. */
  readonly variables: ReadonlyMap<string, VariableState>;
  readonly lists: readonly ListShape[];
  readonly warnings: readonly Diagnostic[];
  /** The nearest warning on a variable's expression, or on that of one that it names. */
  readonly trapOf: (variable: VariableSymbol) => Diagnostic | undefined;
}

/** Throws RvsError. */
export function build(program: Program, dialect: Dialect, seed: number): Build {
  const built = buildVariables(program, dialect, seed, program.variables);
  const inCrate =
    dialect === 'rvs-0.5' ? [...built.lists.flatMap(manyTickets), ...notInCrate(program)] : [];
  const ofQuestions = program.faultyQuestions.map(({ warning }) => warning);
  return { ...built, warnings: [...built.warnings, ...inCrate, ...ofQuestions] };
}

/** Builds `symbols` in their order, and what they name. Throws RvsError. */
export function buildVariables(
  program: Program,
  dialect: Dialect,
  seed: number,
  symbols: readonly VariableSymbol[],
): Build {
  const rules = DIALECT_RULES[dialect];
  const generatorOf = rules.generators(seed);
  const variables = new Map<string, VariableState>();
  const random: VariableSymbol[] = [];
  const context: BuildContext = {
    program,
    rules,
    meter: new BuildMeter(),
    warnings: new Warnings(dialect),
    lists: [],
    variable: (symbol) => variables.get(symbol.name) ?? buildVariable(symbol),
  };

  function buildVariable(symbol: VariableSymbol): VariableState {
    const builder = new StreamBuilder(context, symbol, generatorOf(symbol.name));
    try {
      const stream = builder.build(symbol.definition.expression);
      const variable = new VariableState(symbol, stream, builder.generator);
      variable.prev = firstPrev(stream);
      if (stream.traits.random || builder.drewAtRandom) random.push(symbol);
      variables.set(symbol.name, variable);
      return variable;
    } catch (cause) {
      throw cause instanceof DrawFault
        ? cause.toError(`while building ${quote(symbol.name)}`)
        : cause;
    }
  }

  for (const symbol of symbols) context.variable(symbol);
  if (rules.sharesSeed) context.warnings.sharedSeed(random);
  const { lists, warnings } = context;
  return {
    program,
    dialect,
    rules,
    seed,
    variables,
    lists,
    warnings: warnings.list,
    trapOf: warnings.trapOf,
  };
}

/** Throws RangeError where there is no such variable. */
export function variableNamed({ variables }: Build, name: string): VariableState {
  const variable = variables.get(name);
  if (!variable) throw new RangeError(`there is no variable named ${quote(String(name))}`);
  return variable;
}

export function printDefinitions({ variables }: Build): string {
  return Array.from(variables, ([name, { stream }]) => `${name} = ${stream.toString()};\n`).join(
    '',
  );
}
