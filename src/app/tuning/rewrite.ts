import { isolateHistory } from '@codemirror/commands';
import { ChangeSet, Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { continuesStep } from '../../editor/setup.js';
import type { FileEdit } from '../../worker/results.js';
import { showFile } from '../../workspace/files.js';
import type { SourceFile } from '../../workspace/workspace.js';
import type { EditorControl } from '../state/editorControl.js';
import { shownLast } from '../state/undoSteps.js';
import type { WorkspaceStore } from '../state/workspaceStore.js';

/** Edits to the files as they are now, which can be revised many times and stay one step of Undo. */
export class Rewrite {
  private readonly before: readonly SourceFile[];
  private files: readonly SourceFile[];
  /** For each file that has been changed: the way back. */
  private readonly back = new Map<string, ChangeSet>();
  /** The history joins only what is close in time. This is far from now, and from its 0 for "never". */
  private readonly time = Transaction.time.of(1e6);

  constructor(
    private readonly workspaces: WorkspaceStore,
    private readonly editor: EditorControl,
  ) {
    this.before = this.files = workspaces.get().files;
  }

  /** Whether nothing else has changed the files since. */
  isCurrent(): boolean {
    return this.workspaces.get().files === this.files;
  }

  /** Whether its edits, if any, have left the files as they were. */
  isIdle(): boolean {
    return this.files.every(({ text }, i) => text === this.before[i].text);
  }

  /** Replaces the edits so far with these. The editor is left at a file that they are in. */
  to(edits: readonly FileEdit[]): void {
    const { view } = this.editor;
    const shown = this.workspaces.get().view.file;
    const paths = [...new Set([...this.back.keys(), ...edits.map(({ file }) => file)])];
    for (const path of shownLast(paths, shown)) {
      this.workspaces.update((workspace) => showFile(workspace, path));
      const { doc } = view.state;
      const back = this.back.get(path);
      const original = back?.apply(doc) ?? doc;
      const own = edits.filter(({ file }) => file === path);
      const forth = ChangeSet.of(own, original.length);
      if (forth.apply(original).eq(doc)) continue;
      const reveal = !back && matchMedia('(width > 760px)').matches;
      view.dispatch({
        changes: back?.compose(forth) ?? forth,
        annotations: [this.time, back ? continuesStep.of(true) : isolateHistory.of('before')],
        effects: reveal ? EditorView.scrollIntoView(own[0].from, { yMargin: 40 }) : [],
      });
      this.back.set(path, forth.invert(original));
    }
    this.files = this.workspaces.get().files;
    this.editor.steps.note(this.before);
  }
}
