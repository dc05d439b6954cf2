import { useState, type ReactNode } from 'react';
import type { Coverage } from '../../worker/results.js';
import { formatCount, formatShare, parseCount } from '../../formats/numbers.js';
import { useAnswer } from '../state/useAnswer.js';
import { Message, Sentence } from '../ui/Message.js';
import { NumberField } from '../ui/NumberField.js';
import { Bits } from './Bits.js';
import type { SectionProps } from './section.js';

function describeMethod({ targets, unit, complete, method, seeds = 0, note }: Coverage): string {
  const what =
    unit === 'bins'
      ? `the chart’s ${formatCount(targets)} ${targets === 1 ? 'bin' : 'bins'}`
      : `${formatCount(targets)} ${targets === 1 ? 'value' : 'values'}`;
  const how = {
    shares: 'Worked out from the exact shares',
    pool: 'Worked out from the pool’s tickets',
    chain: 'Worked out from every order that the draws can have',
    counted: 'Counted, since nothing here is random',
    estimated: `Estimated over ${formatCount(seeds)} seeds`,
  }[method];
  return `${how}, for ${what}${complete ? '' : ' seen so far (others may be possible)'}. ${note ?? ''}`;
}

/** 0% and 100% stand only where they are proved. */
function describeChance({ chance, certain, seeds }: Coverage): string {
  if (chance === undefined) return 'not known';
  if (certain) return formatShare(chance);
  if (seeds === undefined) {
    return chance > 0.999 ? '>99.9%' : chance < 0.001 ? '<0.1%' : formatShare(chance);
  }
  if (chance === 0) return `not seen in ${formatCount(seeds)} seeds`;
  return chance === 1
    ? `no miss seen in ${formatCount(seeds)} seeds`
    : `about ${formatShare(chance)}`;
}

function Figures({ coverage }: { coverage: Coverage }): ReactNode {
  const { mean, points, always, inEveryTrial, seeds, patience = 0 } = coverage;
  if (always !== undefined) return <p className="headline">Always {formatCount(always)}</p>;
  if (inEveryTrial !== undefined) {
    return (
      <p className="headline">
        {formatCount(inEveryTrial)}
        {seeds !== undefined && ` under each of the ${formatCount(seeds)} seeds tried`}
      </p>
    );
  }
  const beyond = `over ${formatCount(patience)}`;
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
            draws: <output>{state === 'done' ? describeChance(value) : '…'}</output>
          </p>
          <p className="muted">
            <Sentence text={describeMethod(value)} />
          </p>
        </>
      )}
      <Bits {...summary} />
    </>
  );
}
