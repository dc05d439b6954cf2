import type { Dialect } from '../model/settings.js';
import { formatCount, quote, textOf, type Span } from '../syntax/source.js';
import { Expressions } from './expressions.js';
import type { Remark } from './notes.js';
import { countOf, distinct, isOpen, within } from './pieces.js';
import type { Rule } from './readRules.js';
import { readSet, type SetItem } from './readSet.js';
import { integerType, type Type } from './readType.js';
import type { Declared, Kept } from './scope.js';
import type { Symbols } from './symbols.js';
import { literal } from './term.js';
import { attempt, Unsupported } from './unsupported.js';
import { ValueReader } from './valueReader.js';
import { writeDist } from './writeDist.js';
import { writeEven, writePool, type PlacedPiece, type ListText } from './writeValues.js';

export interface RandomVariable {
  readonly name: string;
  readonly declared: Declared | undefined;
  readonly rules: Rule[];
}

export interface Converted {
  readonly name: string;
  /** Absent where nothing is known of its values. */
  readonly written: ListText | undefined;
  /** The statements that it was made from. */
  readonly spans: readonly Span[];
  readonly remarks: readonly Remark[];
  readonly kept: readonly Kept[];
}

/** A pool holds each of its values, and a program has room for about twice as many. */
const POOL_VALUES = 2 ** 20 + 2 ** 19;

/** What the rules so far leave of a variable. */
interface Allowed {
  readonly weighted: boolean;
  readonly items: readonly SetItem[];
}

export class VariableWriter {
  private poolRoom = BigInt(POOL_VALUES);

  constructor(
    private readonly symbols: Symbols,
    private readonly dialect: Dialect,
  ) {}

  /** As in a solver, hard rules come first, and then each soft one that still fits, the last first. */
  write({ name, declared, rules }: RandomVariable): Converted {
    const read = declared && attempt(() => this.symbols.typeOf(declared));
    const type = read instanceof Unsupported ? undefined : read;
    const cyclic = declared?.kind === 'randc';
    const spans = declared ? [declared.statement] : [];
    const remarks: Remark[] = [];
    const kept: Kept[] = [];
    let values: Allowed | undefined;
    for (const rule of [
      ...rules.filter((r) => !r.soft),
      ...rules.filter((r) => r.soft).reverse(),
    ]) {
      const reader = new ValueReader(new Expressions(this.symbols, rule.scope), name, type);
      const next = attempt(() => {
        const weighted = rule.set.type === 'Dist';
        if (weighted && cyclic) throw new Unsupported('a `randc` variable cannot have a `dist`');
        return narrowed(values, { weighted, items: readSet(rule.set, reader) }, name);
      });
      if (next instanceof Unsupported) {
        kept.push({ span: rule.span, reason: next.message });
        continue;
      }
      if (values) {
        const message = `${quote(name)} has more than one constraint, so it takes only the values that all allow`;
        remarks.push({ span: rule.span, message });
      }
      values = next;
      spans.push(rule.span);
      reader.remarks.forEach((remark) => remarks.push(remark));
    }

    const remark = (message: string): void => void remarks.push({ span: spans[0], message });
    let written: ListText | undefined;
    if (values?.weighted) written = writeDist(values.items);
    else if (values) written = this.even(name, piecesOf(values), cyclic, remark);
    else if (type) written = this.whole(name, type, cyclic, remark);
    else if (declared) {
      const cause = `${quote(declared.type ? textOf(declared.type) : '')} is no integer or enum in this text`;
      kept.push({
        span: declared.statement,
        reason: read instanceof Unsupported ? read.message : cause,
      });
    }
    return { name, written, spans, remarks, kept };
  }

  private whole(
    name: string,
    type: Type,
    cyclic: boolean,
    remark: (text: string) => void,
  ): ListText {
    if (type.enumName) return { open: cyclic ? '{' : 'r{', entries: [{ text: type.enumName }] };
    if (type.width <= 32) return this.even(name, type.values, cyclic, remark);
    remark(`${quote(name)} has ${type.width} bits, and Rvs draws only its low 32`);
    return this.even(name, integerType(literal(32n), false).values, cyclic, remark);
  }

  private even(
    name: string,
    pieces: readonly PlacedPiece[],
    cyclic: boolean,
    remark: (text: string) => void,
  ): ListText {
    const count = countOf(pieces);
    if (cyclic && count <= this.poolRoom) {
      this.poolRoom -= count;
      return writePool(pieces, this.dialect);
    }
    const size = formatCount(Number(count));
    if (cyclic)
      remark(
        `${size} values are too many for a pool, so ${quote(name)} may repeat one within a cycle`,
      );
    return writeEven(pieces);
  }
}

function piecesOf({ items }: Allowed): PlacedPiece[] {
  return distinct(items.flatMap(({ pieces, span }) => pieces.map((piece) => ({ ...piece, span }))));
}

/** Both at once. Throws Unsupported where that leaves nothing, or nothing that Rvs can write. */
function narrowed(before: Allowed | undefined, added: Allowed, name: string): Allowed {
  let values = added;
  if (before) {
    if (before.weighted && added.weighted)
      throw new Unsupported(`${quote(name)} has another \`dist\``);
    const [main, filter] = added.weighted ? [added, before] : [before, added];
    const allowed = piecesOf(filter);
    if ([...allowed, ...piecesOf(main)].some(isOpen)) {
      throw new Unsupported(`${quote(name)} has another constraint, and not all values are known`);
    }
    const items = main.items.map((item) => ({ ...item, pieces: within(item.pieces, allowed) }));
    values = { ...main, items: items.filter(({ pieces }) => pieces.length > 0) };
  }
  if (values.items.length === 0) throw new Unsupported(`it leaves ${quote(name)} no value`);
  if (values.weighted) writeDist(values.items);
  else writeEven(piecesOf(values));
  return values;
}
