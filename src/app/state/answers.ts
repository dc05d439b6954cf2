import type { Outline } from '../../worker/results.js';
import type { ProgramSettings } from '../../workspace/workspace.js';
import type { QuerySet } from './querySet.js';

/** A program that has compiled, and what the page has asked about it. */
export interface Answers {
  readonly program: ProgramSettings;
  readonly outline: Outline;
  readonly draws: number;
  readonly queries: QuerySet;
}
