import type { Program } from '../program/program.js';
import { fieldsOf, recordOf, type StructSymbol, type VariableSymbol } from '../program/symbols.js';
import type { Expression } from '../syntax/ast.js';
import type { Diagnostic } from '../syntax/diagnostic.js';
import { checkLimit } from '../syntax/limits.js';
import { quote } from '../syntax/source.js';
import { Allowance } from './allowance.js';
import type { BuildContext } from './buildContext.js';
import { BuildMeter } from './buildMeter.js';
import { DIALECT_RULES, type DialectRules } from './dialects.js';
import { DrawFault } from './drawFault.js';
import { manyTickets, notInCrate } from './notInCrate.js';
import type { Dialect } from './settings.js';
import { StreamBuilder } from './streamBuilder.js';
import { Constant } from './streams/constant.js';
import { Field } from './streams/field.js';
import type { ListShape } from './streams/list.js';
import { traitsOfTries } from './streams/rule.js';
import type { Stream } from './streams/stream.js';
import { looksBack } from './traps/looksBack.js';
import { VariableState } from './variableState.js';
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
  /** The nearest warning on a variable's expression, or on that of one that it names. Those in `also` count too. */
  readonly trapOf: (
    variable: VariableSymbol,
    also?: ReadonlyMap<VariableSymbol, Diagnostic>,
  ) => Diagnostic | undefined;
}

/** The stream of a variable until it is built. */
const UNBUILT = new Constant(0);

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
  const states = new Map<VariableSymbol, VariableState>();
  const allowance = new Allowance();
  const random = new Set<VariableSymbol>();
  const context: BuildContext = {
    program,
    rules,
    meter: new BuildMeter(),
    warnings: new Warnings(dialect),
    lists: [],
    state(symbol) {
      const state =
        states.get(symbol) ??
        new VariableState(symbol, UNBUILT, generatorOf(symbol.name), allowance);
      states.set(symbol, state);
      return state;
    },
    variable(symbol) {
      const record = recordOf(symbol);
      if (variables.has(symbol.name)) return context.state(symbol);
      if (record) buildRecord(record);
      else buildVariable(symbol);
      return context.state(symbol);
    },
  };

  /** Builds an expression that has the names and the generator of this variable. */
  function buildIn(symbol: VariableSymbol, node: Expression): Stream {
    const builder = new StreamBuilder(context, symbol, context.state(symbol).generator);
    try {
      const stream = builder.build(node);
      if (stream.traits.random || builder.drewAtRandom) random.add(symbol);
      return stream;
    } catch (cause) {
      throw cause instanceof DrawFault
        ? cause.toError(`while building ${quote(symbol.name)}`)
        : cause;
    }
  }

  function buildVariable(symbol: VariableSymbol): VariableState {
    const variable = context.state(symbol);
    variable.define(buildIn(symbol, symbol.definition.expression));
    variables.set(symbol.name, variable);
    return variable;
  }

  function buildRecord(struct: StructSymbol): void {
    const fields = fieldsOf(program, struct).map(buildVariable);
    const last = fields[fields.length - 1];
    const tests = struct.rules.map(({ condition: node }) => ({
      node,
      condition: buildIn(last.symbol, node),
    }));
    const whole = traitsOfTries([
      ...fields.map(({ stream }) => stream),
      ...tests.map(({ condition }) => condition),
    ]);
    checkLimit('drawVisits', whole.cost, struct.declaration);
    for (const { bit } of fields) whole.reads |= bit;
    fields.forEach((field, i) => {
      const { stream } = field;
      const rules = field === last ? tests : [];
      const { random, size } = traitsOfTries([stream, ...rules.map(({ condition }) => condition)]);
      const traits = { ...whole, random, size, varies: stream.traits.varies };
      const following = fields[(i + 1) % fields.length];
      field.define(new Field(field, following, stream, rules, traits));
      context.warnings.names(field.symbol, following.symbol);
    });
  }

  // All that is drawn at build counts as one draw, so that rules cannot make a build endless.
  allowance.during({ next: () => symbols.forEach(context.variable) });
  if (rules.sharesSeed) context.warnings.sharedSeed([...random]);
  const { lists, warnings } = context;
  if (warnings.hasLooks) {
    for (const [found, owner] of looksBack(variables.values())) warnings.add(found, owner);
  }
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

/** A struct with rules is printed as a struct, and any other as its fields. */
export function printDefinitions({ variables }: Build): string {
  return Array.from(variables, ([name, { stream, symbol }]) => {
    if (stream.kind !== 'field' || !symbol.struct) return `${name} = ${stream.toString()};\n`;
    return stream.rules.length > 0 ? printRecord(symbol.struct, stream) : '';
  }).join('');
}

function printRecord({ name, rules: written }: StructSymbol, { fields, rules }: Field): string {
  const lines = fields.map(
    (field) => `${field.of.name.slice(`${name}::`.length)} = ${field.toString()}`,
  );
  rules.forEach(({ condition }, i) =>
    lines.splice(written[i].fieldsAbove + i, 0, `where ${condition.toString()}`),
  );
  return `struct ${name} {\n${lines.map((line) => `  ${line};\n`).join('')}}\n`;
}
