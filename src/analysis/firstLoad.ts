// The door for the worker as it starts. All that it exports is in the page's first download.

export { listQuestions } from './questions/listed.js';
export { KeptSummaries } from './summary/keptSummaries.js';
export { withWarnings } from './withWarnings.js';
export { notationOf } from './written/notation.js';
export { weightShares } from './written/weightShares.js';

/** The jobs that the first chart does not need. Each is a download of its own. */
export const LOAD = {
  before: () => import('./before.js'),
  meanings: () => import('./written/meanings.js'),
  runningShare: () => import('./runningShare.js'),
  together: () => import('./together/together.js'),
  replies: () => import('./questions/replies.js'),
};
