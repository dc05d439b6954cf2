import { childOf, codeOf, type Node } from '../read/parse.js';
import { Unsupported } from '../unsupported.js';
import { plainName } from '../values/names.js';
import { countOf, isSingle, outside } from '../values/ranges.js';
import { meet, overlap, partOf, productOf, TOO_MANY, valuesIn, type Bin } from './readBins.js';
import {
  isAmong,
  KNOWN,
  rangesOf,
  unread,
  type Sampled,
  type SampleReader,
} from './sampleReader.js';

/** A coverpoint that is read. */
export type Axis = Sampled & { readonly label: string } & Record<
    'bins' | 'illegal',
    readonly Bin[]
  >;

/** The axes of a cover, which counts where the conditions hold. With no axes, they must never hold. */
export interface Question {
  readonly detail?: string;
  readonly axes?: readonly string[];
  readonly conditions?: readonly string[];
}

/** Of bins. A chain of so many operators is within the depth that Rvs allows. */
const MOST_IN_CONDITION = 200;

/** Transitions get a cover of their own, whose value is the number of the one that happens. */
export function coverpointQuestions(axis: Axis): Question[] {
  const { text, bins, illegal } = axis;
  const hit = ({ before, values }: Bin): string =>
    `${before ? `${isAmong(`past(${text})`, before)} && ` : ''}${isAmong(text, values)}`;
  const [plain, moves] = [
    bins.filter(({ before }) => !before),
    bins.filter(({ before }) => before),
  ];
  if (moves.length > MOST_IN_CONDITION) throw new Unsupported(TOO_MANY);
  if (moves.some((a, i) => moves.slice(0, i).some((b) => overlap(a, b))))
    throw new Unsupported('two transitions overlap');
  // The transitions of one bin share its number.
  const numbers = moves.map(
    ({ name }, i) => 1 + (name ? moves.findIndex((one) => one.name === name) : i),
  );
  const choices = moves.map((bin, i) => `${hit(bin)} ? ${numbers[i]} : `).join('');
  const names = [...new Set(moves.map((bin, i) => `${nameOf(bin)}: ${numbers[i]}`))];
  return [
    plain.length > 0 && { axes: [axisText({ ...axis, bins: plain })] },
    moves.length > 0 && { detail: 'transitions', axes: [`bins(${choices}0, ${names.join(', ')})`] },
    ...illegal.map((bin) => ({ detail: `illegal ${bin.origin}`, conditions: [hit(bin)] })),
  ].filter((question) => question !== false);
}

function nameOf({ origin, name, before = [], values }: Bin): string {
  return (
    name ?? plainName(`${origin} ${rangesOf([...before, ...values]).replaceAll('-', 'minus ')}`)
  );
}

/** By IEEE 1800, 19.6: each combination of bins is a bin, unless it is excluded. */
export function crossQuestions(
  axes: readonly Axis[],
  nodes: readonly Node[],
  reader: SampleReader,
): Question[] {
  if (axes.some(({ bins }) => bins.some(({ before }) => before)))
    throw new Unsupported('a transition is crossed');
  if (nodes.length > MOST_IN_CONDITION) throw new Unsupported(TOO_MANY);
  const all = productOf(axes.map(({ bins }) => bins));
  const excluded = nodes.map((node) => {
    if (partOf(node, 'Kind') === 'bins' || node.children.length !== 3) unread(node);
    return { node, ...selectionOf(node.children[2], axes, reader) };
  });
  const left = all.filter((one) => !excluded.some(({ selects }) => selects(one)));
  // A bin that is in no combination any more must not count as a hole.
  const used = axes.map((_, i) => new Set(left.map((one) => one[i])));
  const crossed = all.filter((one) => one.every((bin, i) => used[i].has(bin)));
  const cover = {
    axes: axes.map((axis, i) =>
      axisText({ ...axis, bins: axis.bins.filter((bin) => used[i].has(bin)) }),
    ),
    conditions: excluded.flatMap(({ text, selects }) =>
      crossed.some(selects) ? `!(${text})` : [],
    ),
  };
  const inBins = axes.flatMap((axis) =>
    spansType(axis) ? [] : isAmong(axis.text, valuesIn(axis.bins)),
  );
  const illegal = excluded
    .filter(({ node, selects }) => partOf(node, 'Kind') === 'illegal_bins' && all.some(selects))
    .map(({ node, text }) => ({
      detail: `illegal ${partOf(node, 'Name')}`,
      conditions: [text, ...inBins],
    }));
  return left.length > 0 ? [cover, ...illegal] : illegal;
}

/** The combinations that `binsof` selects, and the condition that a row is in one of them. */
function selectionOf(
  node: Node,
  axes: readonly Axis[],
  reader: SampleReader,
): { text: string; selects: (combination: Bin[]) => boolean } {
  if (node.type === 'Both' || node.type === 'Either') {
    const [a, b] = node.children.map((side) => selectionOf(side, axes, reader));
    return node.type === 'Both'
      ? { text: `${a.text} && ${b.text}`, selects: (one) => a.selects(one) && b.selects(one) }
      : { text: `(${a.text} || ${b.text})`, selects: (one) => a.selects(one) || b.selects(one) };
  }
  const isNegated = childOf(node, 'Operator') !== undefined;
  const path = codeOf(node.type === 'BinsOf' ? node.children[Number(isNegated)] : unread(node));
  const at = axes.findIndex(({ label }) => `${path}.`.startsWith(`${label}.`));
  const axis = at < 0 || path.includes('[') ? unread(node) : axes[at];
  const set = childOf(node, 'Set');
  const listed = set && reader.valuesOf(set, axis);
  const isListed = ({ origin, values }: Bin): boolean =>
    [axis.label, `${axis.label}.${origin}`].includes(path) && (!listed || meet(values, listed));
  const selected = new Set(axis.bins.filter((bin) => isListed(bin) !== isNegated));
  const values = valuesIn([...selected]);
  if (values.length > MOST_IN_CONDITION) throw new Unsupported(TOO_MANY);
  // A condition on values cannot tell two bins apart that share one.
  if (meet(values, valuesIn(axis.bins.filter((bin) => !selected.has(bin)))))
    throw new Unsupported('`binsof` selects one of two bins that overlap');
  return { text: isAmong(axis.text, values), selects: (one) => selected.has(one[at]) };
}

function spansType({ type, bins }: Axis): boolean {
  return outside(type.values, valuesIn(bins), KNOWN).length === 0;
}

/** A value alone has bins only for what it can take, so it would hide a hole. */
function axisText(axis: Axis): string {
  const { text, type, isFree, bins } = axis;
  const isEach = bins.every(
    ({ name, values }) => !name && isSingle(values[0]) && values.length === 1,
  );
  if (isFree && isEach && countOf(type.values).value === BigInt(bins.length) && spansType(axis))
    return text;
  const entries = bins.map(
    ({ name, values }) =>
      (name ? `${name}: ` : '') + (values.length > 1 ? `{${rangesOf(values)}}` : rangesOf(values)),
  );
  return `bins(${text}, ${entries.join(', ')})`;
}
