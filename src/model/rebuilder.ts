import { fieldsOf, lookUp, recordOf, type VariableSymbol } from '../program/symbols.js';
import type { Expression } from '../syntax/ast.js';
import { buildVariables, variableNamed, type Build } from './build.js';
import { Fork } from './fork.js';
import { partsOf } from '../syntax/partsOf.js';
import type { VariableState } from './variableState.js';

/** Builds some variables again under other seeds, without the cost of the rest of the program. */
export class Rebuilder {
  /** If not, the builds under all seeds differ in their generators alone, and have the same rows. */
  readonly takesChanceAtBuild: boolean;
  /** Those to build, in the order in which a full build starts on them. */
  private readonly toBuild: readonly VariableSymbol[];
  private readonly toCopy: readonly VariableState[];

  constructor(
    private readonly from: Build,
    wanted: readonly VariableSymbol[],
  ) {
    const mentions = mentionsIn(from);
    const read = withNeeds(wanted, mentions, from);
    const needed = withDrawers(read, mentions, from);
    this.toBuild = [...mentions.keys()].filter((symbol) => needed.has(symbol));
    this.toCopy = [...from.variables.values()].filter(({ symbol }) => read.has(symbol));
    const generatorOf = from.rules.generators(from.seed);
    this.takesChanceAtBuild = this.toBuild.some(
      ({ name }) => !variableNamed(from, name).generator.equals(generatorOf(name)),
    );
  }

  /**
   * A build in which the wanted variables, their structs and all that they name draw what they would
   * in a full one. It is the caller's own, who may draw from it without a fork. It has no warnings.
   * Throws RvsError where these variables cannot be built under `seed`.
   */
  under(seed: number): Build {
    const { program, dialect, rules } = this.from;
    const { variables, lists } = this.takesChanceAtBuild ? this.built(seed) : this.copied(seed);
    return { program, dialect, rules, seed, variables, lists, warnings: [], trapOf: noTrap };
  }

  private built(seed: number): Build {
    const built = buildVariables(this.from.program, this.from.dialect, seed, this.toBuild);
    for (const variable of built.variables.values()) variable.draws = 0;
    return built;
  }

  private copied(seed: number): Pick<Build, 'variables' | 'lists'> {
    const generatorOf = this.from.rules.generators(seed);
    const fork = new Fork(({ name }) => generatorOf(name));
    const variables = new Map(this.toCopy.map((each) => [each.name, fork.variable(each)]));
    return { variables, lists: this.from.lists };
  }
}

const noTrap = (): undefined => undefined;

interface Mention {
  readonly symbol: VariableSymbol;
  /** It stands in a limit, a weight or something else that is drawn at build. */
  readonly atBuild: boolean;
}

type Mentions = ReadonlyMap<VariableSymbol, readonly Mention[]>;

/** The variables that each one names. The keys are in the order in which their builds start. */
function mentionsIn({ program, dialect }: Build): Mentions {
  const all = new Map<VariableSymbol, Mention[]>();

  function enter(owner: VariableSymbol): void {
    if (all.has(owner)) return;
    const record = recordOf(owner);
    const fields = record ? fieldsOf(program, record) : [owner];
    // Fields that are drawn together have their mentions in common.
    const mentions: Mention[] = record ? fields.map((symbol) => ({ symbol, atBuild: false })) : [];
    for (const field of fields) all.set(field, mentions);

    function visit(node: Expression, atBuild: boolean): void {
      const { kind } = node;
      if (kind === 'name') {
        const symbol = lookUp(program, node.name, owner);
        if (symbol?.kind !== 'variable') return;
        mentions.push({ symbol, atBuild });
        if (!program.reads.has(node)) enter(symbol);
      } else if ('entries' in node) {
        for (const { weight, value } of node.entries) {
          if (weight) visit(weight, true);
          visit(value, atBuild);
        }
      } else {
        const draws =
          kind === 'range' || kind === 'expand' || (kind === 'sequence' && dialect === 'rvs-0.5');
        for (const part of partsOf(node)) visit(part, atBuild || draws);
      }
    }

    for (const { definition } of fields) visit(definition.expression, false);
    for (const { condition } of record?.rules ?? []) visit(condition, false);
  }

  program.variables.forEach(enter);
  return all;
}

/** Adds to `known` these variables, their structs and all that they name. */
function withNeeds(
  symbols: readonly VariableSymbol[],
  mentions: Mentions,
  from: Build,
  known = new Set<VariableSymbol>(),
): Set<VariableSymbol> {
  const queue = new Set(symbols);
  for (const symbol of queue) {
    if (known.has(symbol)) continue;
    known.add(symbol);
    for (const named of mentions.get(symbol) ?? []) queue.add(named.symbol);
    for (const field of symbol.struct?.fields ?? []) queue.add(variableNamed(from, field).symbol);
  }
  return known;
}

/** These variables, and any whose build may advance one of them, with its own needs. */
function withDrawers(
  read: ReadonlySet<VariableSymbol>,
  mentions: Mentions,
  from: Build,
): Set<VariableSymbol> {
  const users = new Map<VariableSymbol, Mention[]>([...mentions.keys()].map((key) => [key, []]));
  for (const [user, named] of mentions) {
    for (const { symbol, atBuild } of named) users.get(symbol)?.push({ symbol: user, atBuild });
  }
  const needed = new Set(read);
  /** A draw of one of these may advance one that is needed. */
  const advancing = new Set<VariableSymbol>();
  for (const start of needed) {
    const queue = [start];
    for (const drawn of queue) {
      if (advancing.has(drawn)) continue;
      advancing.add(drawn);
      for (const { symbol, atBuild } of users.get(drawn) ?? []) {
        queue.push(symbol);
        if (atBuild) withNeeds([symbol], mentions, from, needed);
      }
    }
  }
  return needed;
}
