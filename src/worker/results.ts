// The shapes of what the worker sends, for the page and the editor, which run none of its code.
export type { CycleRow } from '../analysis/checks/cycleCounter.js';
export type { ListReport, PoolReport } from '../analysis/checks/listReport.js';
export type { Verdict } from '../analysis/checks/verdict.js';
export type { Coverage } from '../analysis/coverage/coverage.js';
export type { Bar } from '../analysis/summary/bars.js';
export type { Interval } from '../analysis/summary/bins.js';
export type { Summary } from '../analysis/summary/summary.js';
export type { Column, HeatMap, Together } from '../analysis/together.js';
export type { Diagnostic, Fix } from '../syntax/diagnostic.js';
export type { Place } from '../syntax/source.js';
export type { ConsoleAction, ConsoleResult, ConsoleSession } from '../console/console.js';
export type { Kind, RequestOf, ResultOf } from './jobs.js';
export type { Outline, SymbolInfo } from './outline.js';
export type { Update } from './protocol.js';
export type { ConsoleDraw } from '../console/stepper.js';
