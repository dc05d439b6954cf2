import { Facet, type EditorState } from '@codemirror/state';
import type { Outline, Place } from '../worker/results.js';
import type { ProgramSettings } from '../workspace/workspace.js';

/** What the editor asks of the page around it. */
export interface EditorHost {
  /** The path of the file that is in the editor. */
  file(): string;
  program(): ProgramSettings;
  /** Of the last text that compiled, so its places may be out of date. */
  outline(): Outline | undefined;
  goTo(place: Place): void;
  /** Takes the last step back, or with `again` makes it anew. */
  undo(again: boolean): void;
}

export const hostFacet = Facet.define<EditorHost>();

export function hostOf(state: EditorState): EditorHost {
  return state.facet(hostFacet)[0];
}
