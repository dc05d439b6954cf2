import type { Summary } from '../../worker/results.js';
import type { CardView } from '../../workspace/workspace.js';
import type { Labels } from '../cards/labels.js';
import type { Answers } from '../state/answers.js';

/** What each part of an open card is given. */
export interface SectionProps {
  readonly answers: Answers;
  readonly view: CardView;
  readonly summary: Summary;
  /** What the histogram shows: the summary, or a zoomed one. */
  readonly shown: Summary;
  /** The summary will not change, so it is worth asking the worker more about it. */
  readonly settled: boolean;
  readonly labels: Labels;
}
