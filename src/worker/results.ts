// The shapes of what the worker sends, for the page and the editor, which run none of its code.
export type * from '../analysis/results.js';
export type { Diagnostic, Fix } from '../syntax/diagnostic.js';
export type { Place } from '../syntax/source.js';
export type { ConsoleAction, ConsoleResult, ConsoleSession } from '../console/runConsole.js';
export type { Kind, RequestOf, ResultOf } from './jobs.js';
export type { Outline, SymbolInfo } from './outline.js';
export type { Update } from './protocol.js';
export type { ConsoleDraw } from '../console/stepper.js';
export type * from '../logs/logJob.js';
export type { OpenChoice } from '../logs/read/logError.js';
export type * from '../logs/report.js';
export type { FileEdit } from '../tuning/edits.js';
export type { Reweighed } from '../tuning/reweigh.js';
export type { Wanted } from '../tuning/wholeRatio.js';
export type * from '../tuning/tuning.js';
export type { Review, ReviewedVariable } from '../tuning/review.js';
