import type { Build } from '../model/build.js';
import { applyBinary } from '../program/operators.js';
import { partsOf } from '../syntax/partsOf.js';
import type { ListShape, WrittenEntry } from '../model/streams/list.js';
import { constantOf } from '../program/constants.js';
import type { Program } from '../program/program.js';
import { lookUp, type VariableSymbol } from '../program/symbols.js';
import type { Question } from '../program/question.js';
import {
  withoutParentheses,
  type BinaryOperator,
  type Definition,
  type Entry,
  type Expression,
} from '../syntax/ast.js';
import { quote, textOf } from '../syntax/source.js';

export const MOST_WEIGHT = 2 ** 32 - 1;

/** A number that may be rewritten: an entry's weight, or a constant that nothing but weights read. */
export interface Knob {
  readonly holder: Entry | Definition;
  /** What stands for it in the text. An entry may have no weight yet. */
  readonly written: Expression | undefined;
  readonly value: number;
  /** The constant's name. */
  readonly name?: string;
  /** Every weight that follows it. */
  readonly weights: Weight[];
}

/** New values for some knobs. The others are as written. */
export type Setting = ReadonlyMap<Knob, number>;

export const AS_WRITTEN: Setting = /* @__PURE__ */ new Map();

interface WeightFormula {
  readonly knobs: readonly Knob[];
  /** NaN where the arithmetic would wrap. */
  at(setting: Setting): number;
}

export interface Weight extends WeightFormula {
  readonly entry: WrittenEntry;
  readonly list: WeightedList;
  /** The knob that is this weight as it stands, if it is one. */
  readonly bare: Knob | undefined;
  /** Why it has no knob. */
  readonly fixed: string | undefined;
}

/** An `r{}` or a pool. */
export interface WeightedList {
  readonly shape: ListShape;
  readonly owner: VariableSymbol;
  readonly weights: Weight[];
}

export function valueIn(setting: Setting, knob: Knob): number {
  return setting.get(knob) ?? knob.value;
}

export function keyOf(setting: Setting, knobs: readonly Knob[]): string {
  return knobs.map((knob) => valueIn(setting, knob)).join();
}

/** The knob that sets this weight, and no other. */
export function ownKnob({ bare }: Weight): Knob | undefined {
  return bare?.weights.length === 1 ? bare : undefined;
}

export function ticketsIn(setting: Setting, { weights }: { weights: readonly Weight[] }): number {
  return weights.reduce((sum, weight) => sum + weight.at(setting) * weight.entry.count, 0);
}

/** Whether every weight that follows these knobs is in range, and none has become 0. */
export function isSound(setting: Setting): boolean {
  return [...setting].every(
    ([{ weights }, value]) =>
      value <= MOST_WEIGHT &&
      weights.every((weight) => weight.at(setting) >= Math.min(1, weight.entry.weight)),
  );
}

/** The program's weighted lists, with what can be rewritten in each. */
export function weightedLists(build: Build): Map<ListShape, WeightedList> {
  const { owners, readers } = survey(build.program);
  const formulas = new WeightFormulas(build.program, readers);
  const lists = new Map<ListShape, WeightedList>();
  for (const shape of build.lists) {
    const owner = owners.get(shape.node);
    if (!owner || shape.node.kind === 'pattern') continue;
    const list: WeightedList = { shape, owner, weights: [] };
    for (const entry of shape.written) list.weights.push(formulas.weight(entry, list));
    lists.set(shape, list);
  }
  return lists;
}

export function namedBy({ readings, constants }: Question): VariableSymbol[] {
  return [...readings.map(({ variable }) => variable), ...constants];
}

/** What names a variable: a weight, a constant's arithmetic, or anything else, given in words. */
type Reader = { readonly weight: true } | { readonly constant: VariableSymbol } | string;

function isArithmetic(node: Expression): boolean {
  const { kind } = node;
  const plain = ['number', 'name', 'copy', 'group', 'binary'].includes(kind);
  return plain && partsOf(node).every(isArithmetic);
}

/** Numbers alone, which one number can replace with nothing lost. */
function isLiteral(node: Expression): boolean {
  const nameless = (part: Expression): boolean =>
    part.kind !== 'name' && partsOf(part).every(nameless);
  const text = textOf(withoutParentheses(node));
  return isArithmetic(node) && nameless(node) && !/\/[/*]|[\r\n]/.test(text);
}

function survey(program: Program): {
  owners: Map<Expression, VariableSymbol>;
  readers: Map<VariableSymbol, Set<Reader>>;
} {
  const owners = new Map<Expression, VariableSymbol>();
  const readers = new Map<VariableSymbol, Set<Reader>>();
  const note = (variable: VariableSymbol, reader: Reader): void =>
    void readers.set(variable, (readers.get(variable) ?? new Set<Reader>()).add(reader));

  for (const owner of program.variables) {
    const other = quote(owner.name);
    const visit = (node: Expression, reader: Reader): void => {
      if (node.kind === 'name') {
        const symbol = lookUp(program, node.name, owner);
        if (symbol?.kind === 'variable') note(symbol, reader);
      } else if (node.kind === 'sample' || node.kind === 'pool') {
        owners.set(node, owner);
        for (const { weight, value } of node.entries) {
          if (weight) visit(weight, isArithmetic(weight) ? { weight: true } : other);
          visit(value, other);
        }
      } else {
        for (const part of partsOf(node)) visit(part, reader);
      }
    };
    const { expression } = owner.definition;
    visit(expression, isArithmetic(expression) ? { constant: owner } : other);
    // The last field holds its struct's rules.
    const { struct } = owner;
    if (!struct?.rules.length || owner.name !== [...struct.fields].at(-1)) continue;
    for (const { condition } of struct.rules) visit(condition, `a rule of ${quote(struct.name)}`);
  }
  for (const variable of program.questions.flatMap(namedBy)) note(variable, 'a question');
  return { owners, readers };
}

function operate(operator: BinaryOperator, a: number, b: number): number {
  if (operator === '+') return a + b;
  if (operator === '-') return a - b;
  if (operator === '*') return a * b;
  if (!(Math.min(a, b) >= 0 && Math.max(a, b) <= MOST_WEIGHT)) return NaN;
  if (operator === '<<') return a * 2 ** (b % 32);
  if (operator === '/' || operator === '%') return operator === '/' ? Math.floor(a / b) : a % b;
  return applyBinary(operator, a | 0, b | 0) >>> 0;
}

function steady(value: number): WeightFormula {
  return { knobs: [], at: () => value };
}

/** Reads weights as arithmetic on knobs. */
class WeightFormulas {
  private readonly constants = new Map<VariableSymbol, WeightFormula | undefined>();
  private readonly outsiders = new Map<VariableSymbol, string | undefined>();
  /** The formulas that are one knob, with nothing done to it. */
  private readonly bare = new Set<WeightFormula>();

  constructor(
    private readonly program: Program,
    private readonly readers: ReadonlyMap<VariableSymbol, ReadonlySet<Reader>>,
  ) {}

  weight(entry: WrittenEntry, list: WeightedList): Weight {
    const { weight: written } = entry.node;
    const read =
      written && !isLiteral(written)
        ? this.read(written, list.owner)
        : this.turning({ holder: entry.node, written, value: entry.weight, weights: [] });
    const formula = read?.at(AS_WRITTEN) === entry.weight ? read : steady(entry.weight);
    const { knobs } = formula;
    const weight: Weight = {
      entry,
      list,
      knobs,
      bare: this.bare.has(formula) ? knobs[0] : undefined,
      fixed: written && knobs.length === 0 ? this.whyFixed(written, list.owner) : undefined,
      at(setting) {
        const value = formula.at(setting);
        return value >= 0 && value <= MOST_WEIGHT ? value : NaN;
      },
    };
    for (const knob of knobs) knob.weights.push(weight);
    return weight;
  }

  private turning(knob: Knob): WeightFormula {
    const formula: WeightFormula = { knobs: [knob], at: (setting) => valueIn(setting, knob) };
    this.bare.add(formula);
    return formula;
  }

  /** Undefined where it is not arithmetic on constants. */
  private read(node: Expression, owner: VariableSymbol): WeightFormula | undefined {
    if (node.kind === 'number') return steady(node.value);
    if (node.kind === 'group') return this.read(node.operand, owner);
    if (node.kind === 'copy') return this.read(node.variable, owner);
    if (node.kind === 'name') {
      const symbol = lookUp(this.program, node.name, owner);
      if (symbol?.kind === 'member') return steady(symbol.value);
      if (symbol?.kind !== 'variable') return undefined;
      if (!this.constants.has(symbol)) this.constants.set(symbol, this.constant(symbol));
      return this.constants.get(symbol);
    }
    if (node.kind !== 'binary') return undefined;
    const [left, right] = [this.read(node.left, owner), this.read(node.right, owner)];
    if (!left || !right) return undefined;
    return {
      knobs: [...new Set([...left.knobs, ...right.knobs])],
      at: (setting) => operate(node.operator, left.at(setting), right.at(setting)),
    };
  }

  private constant(symbol: VariableSymbol): WeightFormula | undefined {
    const { definition: holder, name } = symbol;
    const written = holder.expression;
    const formula = this.read(written, symbol);
    if (!formula || !isLiteral(written) || this.outsider(symbol)) return formula;
    return this.turning({ holder, written, value: formula.at(AS_WRITTEN), name, weights: [] });
  }

  /** Something other than a weight that would change with this constant. */
  private outsider(symbol: VariableSymbol): string | undefined {
    if (!this.outsiders.has(symbol)) {
      const found = Array.from(this.readers.get(symbol) ?? [quote(symbol.name)], (reader) => {
        if (typeof reader === 'string') return reader;
        return 'constant' in reader ? this.outsider(reader.constant) : undefined;
      });
      this.outsiders.set(symbol, found.find(Boolean));
    }
    return this.outsiders.get(symbol);
  }

  private whyFixed(written: Expression, owner: VariableSymbol): string {
    const weight = `The weight ${quote(textOf(written))}`;
    if (!this.read(written, owner)) {
      return constantOf(written, { ...this.program, struct: owner.struct }) === undefined
        ? `${weight} is drawn, not a number or a constant.`
        : `${weight} is worked out by more than plain arithmetic.`;
    }
    const names = (node: Expression): string[] =>
      node.kind === 'name' ? [node.name] : partsOf(node).flatMap(names);
    for (const name of names(written)) {
      const symbol = lookUp(this.program, name, owner);
      const outsider = symbol?.kind === 'variable' && this.outsider(symbol);
      if (outsider) return `${quote(name)} is not only a weight: ${outsider} reads it too.`;
    }
    return `${weight} has no number of its own to change.`;
  }
}
