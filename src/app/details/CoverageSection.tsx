import { useState, type ReactNode } from 'react';
import type { Coverage } from '../../worker/results.js';
import { formatCount, formatShare, parseCount } from '../../formats/numbers.js';
import { useAnswer } from '../state/useAnswer.js';
import { Message } from '../ui/Message.js';
import { NumberField } from '../ui/NumberField.js';
import { Bits } from './Bits.js';
import type { SectionProps } from './section.js';

function method({ targets, unit, complete, estimate }: Coverage): string {
  const what =
    unit === 'bins'
      ? `the histogram’s ${targets} bins`
      : `${formatCount(targets)} ${targets === 1 ? 'value' : 'values'}`;
  const how = !estimate
    ? 'Worked out from the exact shares'
    : estimate.seeds === 1
      ? 'Counted, since nothing here is random'
      : `Estimated over ${formatCount(estimate.seeds)} seeds`;
  return `${how}, for ${what}${complete ? '' : ' seen so far (others may be possible)'}.`;
}

function Figures({ coverage }: { coverage: Coverage }): ReactNode {
  const { mean, points, always, estimate } = coverage;
  if (always !== undefined) return <p className="headline">Always {formatCount(always)}</p>;
  const beyond = `over ${formatCount(estimate?.patience ?? 0)}`;
  return (
    <dl className="figures">
      <div>
        <dt>Mean</dt>
        <dd>
          {mean === undefined
            ? 'not known'
            : formatCount(Number(mean.toFixed(mean < 1000 ? 1 : 0)))}
        </dd>
      </div>
      {['50%', '90%', '99%'].map((level, i) => (
        <div key={level}>
          <dt>{level} of the time</dt>
          <dd>{points[i] === undefined ? beyond : formatCount(points[i])}</dd>
        </div>
      ))}
    </dl>
  );
}

export function CoverageSection({ answers, view, summary, settled }: SectionProps): ReactNode {
  const [within, setWithin] = useState(100);
  const bins = summary.bars
    .filter(({ count, expected }) => (expected ?? count) > 0)
    .map(({ low, high }) => ({ low, high }));
  const { state, value, message } = useAnswer(
    answers,
    'coverage',
    settled ? { name: view.name, bins, within } : undefined,
  );
  const chance = value?.chance;
  // Exact figures can round to 0 or 1 where the truth is only near it.
  const worked = value && !value.estimate && value.always === undefined && within >= value.targets;
  const sure =
    !worked || chance === undefined
      ? undefined
      : chance > 0.999
        ? '>99.9%'
        : chance < 0.001
          ? '<0.1%'
          : undefined;
  return (
    <>
      <h3>How many draws until every {value?.unit === 'bins' ? 'bin' : 'value'} has come up?</h3>
      {message && <Message tone="error" text={message} />}
      {!value && !message && (
        <p className="muted">{state === 'stopped' ? 'Stopped.' : 'Working it out…'}</p>
      )}
      {value && (
        <>
          <Figures coverage={value} />
          <p className="chance">
            <NumberField
              label="Chance within"
              value={within}
              show={formatCount}
              parse={parseCount}
              wanted="A whole number of draws."
              onChange={setWithin}
            />{' '}
            draws:{' '}
            <output>
              {state !== 'done'
                ? '…'
                : chance === undefined
                  ? 'not known'
                  : (sure ?? formatShare(chance))}
            </output>
          </p>
          <p className="muted">{method(value)}</p>
        </>
      )}
      <Bits ones={summary.ones} draws={summary.draws} />
    </>
  );
}
