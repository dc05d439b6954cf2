import { quote } from '../../syntax/source.js';
import { listed } from './wording.js';

/** Why a variable was only partly checked. A pass must say so. */
export type Caveat =
  /** These variables of its row were not logged as often as it was. */
  | { readonly kind: 'out-of-step'; readonly others: readonly string[] }
  /** It reads these, by a condition or else by `.prev`, and the log does not show which value it read. */
  | {
      readonly kind: 'unrelated';
      readonly others: readonly string[];
      readonly byCondition: boolean;
    }
  /** No reference runs can stand for the log, or they cannot be drawn. */
  | { readonly kind: 'drifting'; readonly memory: string }
  | { readonly kind: 'costly' }
  /** What was drawn once has too many possible values to try each. */
  | { readonly kind: 'drawn-once'; readonly sharesTested: boolean };

export const ONLY_POSSIBLE = 'It was tested only for values that it cannot give.';

export function caveatText(caveat: Caveat): string {
  switch (caveat.kind) {
    case 'out-of-step':
      return `The log does not show how its draws fall among those of ${listed(caveat.others)}. ${ONLY_POSSIBLE}`;
    case 'unrelated': {
      const others = listed(caveat.others);
      const what = caveat.byCondition
        ? `Its conditions on ${others} could not be checked row by row, since the log does not show which value they looked at`
        : `Its relation to ${others} by \`.prev\` could not be checked, since the log does not show which value it read`;
      return `${what}. It was tested only by itself.`;
    }
    case 'drifting':
      return `Its shares were not tested, since the memory of ${quote(caveat.memory)} is not seen to settle, and the log may begin anywhere. ${ONLY_POSSIBLE}`;
    case 'costly':
      return `Its shares were not tested, since drawing it many times over would fail or take too long. ${ONLY_POSSIBLE}`;
    case 'drawn-once': {
      const tested = caveat.sharesTested
        ? 'It was tested for values that no seed gives, and for shares and order that are alike under all seeds.'
        : ONLY_POSSIBLE;
      return `It rests on a value that is drawn once, which the log does not print, and whose outcomes cannot all be tried. ${tested}`;
    }
  }
}
