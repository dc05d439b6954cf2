// The door for the page's own thread: the types of all results, and small functions that read them.
// Nothing here may import the engine, other than its types.

export type { Before, BeforeRequest } from './before.js';
export type { ListReport, PoolReport } from './checks/listReport.js';
export type { Verdict } from './checks/verdict.js';
export type { CoverReport } from './coverage/coverAnswer.js';
export { binsOnAxes, byRarity, isHole, questionFor } from './coverage/rarestBins.js';
export type { QuestionAnswer } from './questions/answer.js';
export { figureOf } from './questions/figures.js';
export type { Judgement } from './questions/judgeExpectation.js';
export type { ListedQuestion } from './questions/listed.js';
export type { Witness } from './questions/questionRows.js';
export type { Wording } from './questions/readAsked.js';
export type { Reply } from './questions/replies.js';
export { quantileOf, shareBetween, type TotalTally } from './questions/totalTally.js';
export type { RunningShare, RunningShareRequest } from './runningShare.js';
export { stridesOf } from './shares/binning.js';
export { gcd } from './shares/integers.js';
export type { Bar } from './summary/bars.js';
export type { Interval } from './summary/bins.js';
export type { Spread } from './summary/spread.js';
export type { SummaryRequest } from './summary/summarise.js';
export type { Entries, EntryBar, Order, RuleEffect, Summary } from './summary/summary.js';
export type { HeatMap } from './together/heatMap.js';
export type { Together, TogetherRequest } from './together/together.js';
export type { Meanings } from './written/meanings.js';
export type { Notation } from './written/notation.js';
export { valueText } from './written/valueText.js';
export type { WeightShare } from './written/weightShares.js';
