import type { Services } from '../state/services.js';
import { Store } from '../state/store.js';

/** What stands in the question field. It outlasts the field, which goes with its tab. */
export const askedText = new Store('');
/** Whether the field is to take the focus as soon as it shows. */
export const askFocus = new Store(false);

/** Writes a question into the field, where the user sees its answer and can change or keep it. */
export function offerQuestion({ workspaces }: Services, wording: string): void {
  workspaces.updateView({ tab: 'variables' });
  askedText.set(wording);
  askFocus.set(true);
}
