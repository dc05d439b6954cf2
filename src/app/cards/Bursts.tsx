import type { ReactNode } from 'react';
import { formatCount } from '../../formats/numbers.js';
import { roughly } from '../../formats/rounding.js';
import type { EntryBar, Summary } from '../../worker/results.js';
import type { Answers } from '../state/answers.js';
import { useServices } from '../state/services.js';
import { Message } from '../ui/Message.js';

const MOST_TOLD = 2;
const LONGEST_QUOTE = 24;

/** The entries of a weighted list whose picks gave several draws. A `Pattern` is written for that. */
function burstsOf({ entries }: Summary): EntryBar[] {
  if (!entries || entries.kind === 'pattern' || entries.bars.length < 2) return [];
  return entries.bars.filter(({ burst }) => burst.longest > 1);
}

function lengthOf({ burst, draws, picks }: EntryBar): string {
  // Its only pick may not have ended.
  if (picks <= 1) return `${formatCount(burst.longest)} draws here`;
  if (burst.even) return `${formatCount(burst.longest)} draws`;
  return `about ${roughly(draws / picks)} draws`;
}

/** Says why an entry has more of the draws than its weight suggests, and offers the cure. */
export function Bursts({ answers, summary }: { answers: Answers; summary: Summary }): ReactNode {
  const { editor } = useServices();
  const bursts = burstsOf(summary).sort((a, b) => b.draws - a.draws);
  return bursts.slice(0, MOST_TOLD).map((bar) => {
    const { source, label, start } = bar;
    const single = source && (source.loose ? `(${source.text}).done` : `${source.text}.done`);
    const makeSingle = (): void => {
      const place = answers.outline.symbols.find(({ name }) => name === source?.owner)?.place;
      if (!place || !source) return;
      const from = place.from + source.offset;
      const to = from + source.text.length;
      editor.goTo({ ...place, from, to });
      if (editor.view.state.sliceDoc(from, to) !== source.text) return;
      editor.edit({ changes: { from, to, insert: single } });
    };
    return (
      <Message key={start} tone="info" text={`A pick of \`${label}\` runs for ${lengthOf(bar)}. `}>
        {single && (
          <button className="link" title="Then each pick gives one draw" onClick={makeSingle}>
            Use {single.length > LONGEST_QUOTE ? '.done' : single}
          </button>
        )}
      </Message>
    );
  });
}
