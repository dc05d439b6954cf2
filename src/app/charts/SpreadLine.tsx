import { Fragment, type ReactNode } from 'react';
import { formatCount, formatShare } from '../../formats/numbers.js';
import { formatMeanValue } from '../../formats/rounding.js';
import type { Spread, Summary } from '../../worker/results.js';
import type { Labels } from '../cards/labels.js';
import { triesPassed } from '../cards/RuleLine.js';

const MOST_LISTED = 8;
const MOST_EARLY = 3;
/** Hex has no fraction, and a smaller mean would lose too much by that. */
const LEAST_HEX_MEAN = 100;

interface SpreadProps {
  readonly summary: Summary;
  readonly labels: Labels;
  /** It stands under the histogram of this very summary. */
  readonly charted?: boolean;
  /** It has one short line. */
  readonly brief?: boolean;
}

function evenness({ even = 0 }: Spread, { bars }: Summary): string | false {
  if (even < 2) return false;
  return bars.every(({ size, expected }) => size === 1 || !expected)
    ? `${formatShare(1 / even)} each`
    : `${formatCount(even)} equally likely values`;
}

function clausesOf(
  spread: Spread,
  summary: Summary,
  labels: Labels,
  brief = false,
): (string | false)[] {
  const { least, greatest, mean, median, high, multiple, step } = spread;
  const bars = summary.bars.filter(({ count, expected }) => (spread.exact ? expected : count));
  const single = bars.every(({ low, high }) => low === high);
  const listed = bars.length <= MOST_LISTED && bars.map((bar) => labels.interval(bar)).join(', ');
  if (single && bars.every(({ low }) => labels.names.has(low))) {
    return [listed || `${bars.length} members`, evenness(spread, summary)];
  }
  const hex = labels.notation.format === 'hex';
  const average = `mean ${hex && mean >= LEAST_HEX_MEAN ? labels.number(Math.round(mean)) : formatMeanValue(mean)}`;
  // The median and the percentile of a flag say nothing more.
  if (least === 0 && greatest === 1) return [`${labels.number(0)} or ${labels.number(1)}`, average];
  const amount = (n: number): string => (hex && n > 1024 ? labels.number(n) : String(n));
  const point = (name: string, { value, rough }: Spread['median']): string | false =>
    !brief && `${name} ${rough ? '≈ ' : ''}${labels.number(value)}`;
  const scattered = single && bars.length <= (greatest - least) / step;
  return [
    (scattered && listed) || `${labels.number(least)} to ${labels.number(greatest)}`,
    average,
    point('median', median),
    point('99th percentile', high),
    multiple > 1 && `multiples of ${amount(multiple)}`,
    step > multiple && `in steps of ${amount(step)}`,
    evenness(spread, summary),
  ];
}

/** Values that were drawn and have no long-run share, such as the 0 that a `.prev` starts with. */
function atFirst({ bars }: Summary, labels: Labels): string | false {
  const early = bars.filter(({ count, expected }) => count > 0 && expected === 0);
  const named =
    early.length > MOST_EARLY
      ? 'other values'
      : early.map((bar) => labels.interval(bar)).join(', ');
  return early.length > 0 && `${named} only at first`;
}

function Clauses({
  lead,
  clauses,
}: {
  lead: string | false;
  clauses: readonly (string | false | undefined)[];
}): ReactNode {
  return (
    <p className="spread">
      {lead}
      {clauses.filter(Boolean).map((part, i, all) => (
        <Fragment key={i}>
          <span>{i + 1 < all.length ? `${part} ·` : part}</span>{' '}
        </Fragment>
      ))}
    </p>
  );
}

/** One line on a variable's values: "0 to 252 · mean 126 · multiples of 4". A log gets a second. */
export function SpreadLine({ summary, labels, charted, brief }: SpreadProps): ReactNode {
  const { spread, logged } = summary;
  if (!spread) return null;
  const sizes = new Set(summary.bars.map(({ stretch }) => stretch)).size === 1 ? summary.bars : [];
  const size = Math.max(...sizes.map((bar) => bar.size));
  // A memory may be far from settled, so that its draws say nothing of later ones.
  const sample =
    summary.order.picture === 'walk'
      ? `In the first ${formatCount(summary.draws)} draws: `
      : 'In these draws: ';
  const clauses = [
    ...clausesOf(spread, summary, labels, brief),
    !logged && atFirst(summary, labels),
    charted && size > 1 && `${formatCount(size)} values a bar`,
    !summary.entries && summary.manner,
    brief && summary.rule && triesPassed(summary.rule),
  ];
  return (
    <>
      <Clauses lead={logged ? 'Definition: ' : !spread.exact && sample} clauses={clauses} />
      {logged && (
        <Clauses
          lead="In the log: "
          clauses={clausesOf(logged, summary, labels, brief).slice(0, 4)}
        />
      )}
    </>
  );
}
