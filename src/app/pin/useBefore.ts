import type { Before, Summary } from '../../worker/results.js';
import { useServices } from '../state/services.js';
import { useWhole } from '../state/store.js';
import { useAnswer } from '../state/useAnswer.js';
import { useChange } from './changes.js';

/** What the pinned program expected of a variable that has changed, for the bars that are `shown`. */
export function useBefore(name: string, shown: Summary | undefined): Before | undefined {
  const pinned = useWhole(useServices().evaluation.pinned);
  const changed = useChange(name)?.was !== undefined;
  const bins = changed ? shown?.bars.map(({ low, high }) => ({ low, high })) : undefined;
  const { state, value } = useAnswer(pinned, 'before', bins && { name, bins });
  if (!bins || !value) return undefined;
  // The last answer's entries still hold, but its shares were of other bars.
  return state === 'done' ? value : { ...value, shares: undefined };
}
