import type { Dialect } from '../../model/settings.js';
import { quote, type Span } from '../../syntax/source.js';
import type { Remark } from '../notes.js';
import { allowedValues, type Allowed } from '../rules/allowedValues.js';
import type { Subject } from '../translate/valueReader.js';
import type { Rule } from '../rules/variable.js';
import { attempt, Conflict, UNDECIDED, Unsupported } from '../unsupported.js';
import type { Assumptions } from '../values/assumptions.js';
import { countOf, type Piece } from '../values/pieces.js';
import type { Symbols } from '../values/symbols.js';
import { literal } from '../values/term.js';
import type { ListText } from '../lists/layout.js';
import { writeDist } from './writeDist.js';
import { fitsPool, writeEven, writePool } from './writeValues.js';

/** The values of a variable where some of its rules hold. */
export interface WrittenBranch extends Allowed {
  readonly list: ListText;
  readonly pieces: readonly Piece[];
  /** The rules that it was made from. */
  readonly used: readonly Rule[];
  readonly dropped: readonly { rule: Rule; cause: Unsupported }[];
}

/** A pool holds each of its values, and a program has room for about twice as many. */
const POOL_VALUES = 2 ** 20 + 2 ** 19;

/** A pool whose size is to be filled in starts no larger. */
const POOL_WISH = literal(4096n);

export class BranchWriter {
  private poolRoom = BigInt(POOL_VALUES);

  constructor(
    private readonly symbols: Symbols,
    private readonly dialect: Dialect,
  ) {}

  /**
   * As in a solver, hard rules come first, and then each soft one that still fits, the last first.
   * `earlier` is what the variable's other branches assume, which must hold together with this one's.
   */
  write(
    subject: Subject,
    rules: readonly Rule[],
    span: Span,
    isCyclic: boolean,
    earlier?: Assumptions,
  ): WrittenBranch {
    const tryWith = (own: readonly Rule[]): (Allowed & { list: ListText }) | Unsupported =>
      attempt(() => {
        const written = this.written(subject, own, isCyclic);
        if (earlier?.contradict(written.assumptions)) throw new Unsupported(UNDECIDED);
        return written;
      });
    const isDist = ({ node }: Rule): number => Number(node.type === 'Dist');
    const hard = rules.filter(({ soft }) => !soft).sort((a, b) => isDist(b) - isDist(a));
    const soft = rules.filter((rule) => rule.soft).reverse();
    const dropped: { rule: Rule; cause: Unsupported }[] = [];
    let used = hard;
    let best = tryWith(hard);
    if (best instanceof Unsupported) used = [];
    for (const rule of [...(used === hard ? [] : hard), ...soft]) {
      const next = tryWith([...used, rule]);
      if (!(next instanceof Unsupported)) [best, used] = [next, [...used, rule]];
      else if (!(rule.soft && next instanceof Conflict)) dropped.push({ rule, cause: next });
    }
    if (best instanceof Unsupported) best = this.written(subject, [], isCyclic);

    const pieces = best.items.flatMap((item) => item.pieces);
    const remarks: Remark[] = [...best.remarks];
    const remark = (predicate: string): void =>
      void remarks.push({ span, subject: quote(subject.name), predicate });
    if (best.isCut) remark('{has|have} more than 32 bits, and Rvs draws only the low 32');
    let { list } = best;
    if (isCyclic) {
      const count = countOf(pieces).value;
      const fits = count <= this.poolRoom && pieces.every(fitsPool);
      if (fits) this.poolRoom -= count;
      if (fits) list = writePool(pieces, this.dialect);
      else remark('{has|have} too many values for a pool, and may repeat one within a cycle');
    }
    const { type } = subject;
    if (
      type?.enumName &&
      pieces.length === type.values.length &&
      !best.weighted &&
      used.length === 0
    ) {
      list = { open: list.open ?? 'r{', entries: [{ text: type.enumName }] };
    }
    return { ...best, list, pieces, remarks, used, dropped };
  }

  private written(
    subject: Subject,
    rules: readonly Rule[],
    isCyclic: boolean,
  ): Allowed & { list: ListText } {
    const allowed = allowedValues(subject, rules, this.symbols);
    const { weighted, items, assumptions } = allowed;
    if (weighted && isCyclic) throw new Unsupported('a `randc` variable cannot have a `dist`');
    const pieces = items.flatMap((item) => item.pieces);
    assumptions.admit([
      ...pieces.flatMap(({ low, high }) => [low, high]),
      ...items.flatMap(({ weight }) => weight ?? []),
    ]);
    if (isCyclic) assumptions.wish(countOf(pieces), POOL_WISH);
    return { ...allowed, list: weighted ? writeDist(items, assumptions) : writeEven(pieces) };
  }
}
