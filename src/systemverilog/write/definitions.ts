import type { Dialect } from '../../model/settings.js';
import { quote, type Span } from '../../syntax/source.js';
import { isSize } from '../gather/frame.js';
import type { Omission } from '../gather/variable.js';
import { onOneLine, type ListText } from '../lists/layout.js';
import { fitsPool, writePool } from '../lists/writeValues.js';
import type { Remark } from '../notes.js';
import type { Tree } from '../solve/choices.js';
import type { Variable } from '../translate/problem.js';
import { isCondition } from '../values/conditions.js';
import { substituted, valueNow } from '../values/parts.js';
import { countOf } from '../values/ranges.js';
import { BINDING, bound, draw, type Snippet } from '../values/snippet.js';

export interface Definition {
  readonly name: string;
  /** The choices before its last list, each as `condition ? values`. */
  readonly choices?: readonly string[];
  readonly list: ListText;
  /** The conditions of its `where`. */
  readonly rule?: readonly Snippet[];
  /** A few words on what it is. */
  readonly label?: string;
  /** The statements that it was made from. */
  readonly spans?: readonly Span[];
  readonly remarks?: readonly Remark[];
  readonly lacks?: readonly Omission[];
}

/** A pool holds each of its values, and a program has room for about twice as many. */
const POOL_VALUES = 2n ** 20n + 2n ** 19n;

const COUNTED = 'The weights count the solutions for each value.';

/** The text of a snippet, with each variable under the name that it has from that place. */
export function textWith(snippet: Snippet, nameOf: (name: string) => string): Snippet {
  return substituted(snippet, (own) => draw(nameOf(own.text), own));
}

/** Writes trees of choices. Those of `randc` variables have pools, as far as there is room. */
export class TreeWriter {
  private poolRoom = POOL_VALUES;

  constructor(private readonly dialect: Dialect) {}

  write(
    variable: Variable,
    whole: Tree,
    nameOf: (name: string) => string,
  ): Required<Pick<Definition, 'choices' | 'list' | 'remarks'>> {
    const remarks: Remark[] = [];
    const lists: ListText[] = [];
    const chainOf = (tree: Tree): { choices: string[]; list: ListText } => {
      if (!('condition' in tree)) {
        lists.push(this.listOf(variable, tree, nameOf, remarks));
        return { choices: [], list: lists[lists.length - 1] };
      }
      const [then, otherwise] = [chainOf(tree.then), chainOf(tree.otherwise)];
      const side = [...then.choices, onOneLine(then.list)].join(' : ');
      const choice = `${textWith(tree.condition, nameOf).text} ? ${then.choices.length > 0 ? `(${side})` : side}`;
      return { ...otherwise, choices: [choice, ...otherwise.choices] };
    };
    const { choices, list } = chainOf(whole);
    const isCounted = lists.some((one) => one.isCounted);
    const explanations = [
      ...new Set([
        ...(isCounted ? [COUNTED] : []),
        ...lists.flatMap((one) => one.explanations ?? []),
      ]),
    ];
    return {
      choices,
      list: { ...list, explanations, lesson: lists.find(({ lesson }) => lesson)?.lesson },
      remarks,
    };
  }

  private listOf(
    variable: Variable,
    branch: Exclude<Tree, { condition: Snippet }>,
    nameOf: (name: string) => string,
    remarks: Remark[],
  ): ListText {
    const { name, type, source } = variable;
    // Outside a condition, a name would draw its variable again.
    if ('value' in branch) {
      const mark = isCondition(branch.value) && !source.isMemory ? '' : '.prev';
      return {
        entries: [
          {
            text: bound(
              textWith(branch.value, (own) => nameOf(own) + mark),
              BINDING.any,
            ),
          },
        ],
      };
    }
    const { ranges } = branch;
    let { list } = branch;
    if (source.declared?.kind === 'randc') {
      const count = valueNow(countOf(ranges));
      const fits = count <= this.poolRoom && ranges.every(fitsPool) && !list.isCounted;
      if (fits) this.poolRoom -= count;
      if (fits) list = writePool(ranges, this.dialect);
      const predicate = '{has|have} too many values for a pool, and may repeat one within a cycle';
      if (!fits) remarks.push({ span: source.span, subject: quote(name), predicate });
    }
    const isWhole =
      type?.enumName &&
      list.entries.length === type.values.length &&
      list.entries.every(({ text, span }, i) => !span && text === type.values[i].low.text);
    return isWhole ? { open: list.open ?? 'r{', entries: [{ text: type.enumName }] } : list;
  }
}

export function labelOf({ source: { key } }: Variable, width = 0): string | undefined {
  if (isSize(key)) return `the size of ${key.slice(0, -'.size'.length)}`;
  const whole = key.includes('[]') ? `one element of ${key.replace(/(?:\[\])+$/, '')}` : undefined;
  return width > 64 ? `one word of ${whole ?? key}` : whole;
}
