import { redo, undo } from '@codemirror/commands';
import type { EditorState } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { showFile, textIn } from '../../workspace/files.js';
import type { SourceFile } from '../../workspace/workspace.js';
import type { WorkspaceStore } from './workspaceStore.js';

/** Each holds the texts of its files. */
const MOST_STEPS = 32;

type Files = readonly SourceFile[];

interface Step {
  readonly before: Files;
  readonly after: Files;
}

function changedPaths(from: Files, to: Files): string[] {
  return from.filter(({ path, text }) => text !== textIn(to, path)).map(({ path }) => path);
}

/**
 * Each file has a history of its own in the editor. An edit that the page makes may lie in another file
 * than the one shown, or in several, so these are noted here, and Undo follows them from file to file.
 */
export class UndoSteps {
  private steps: readonly Step[] = [];

  constructor(
    private readonly workspaces: WorkspaceStore,
    private readonly view: EditorView,
    private readonly stateOf: (path: string) => EditorState | undefined,
  ) {}

  /** The files have come from `before` by one step in each history. It replaces an earlier note of that step. */
  note(before: Files): void {
    const others = this.steps.filter((step) => step.before !== before).slice(-MOST_STEPS);
    this.steps = [...others, { before, after: this.workspaces.get().files }];
  }

  /** With `again`, it makes the step anew. */
  undo(again = false): void {
    const {
      files,
      view: { file: shown },
    } = this.workspaces.get();
    const command = again ? redo : undo;
    const leadsTo = (path: string, to: Files): boolean => {
      const state = this.stateOf(path);
      let text: string | undefined;
      if (state) command({ state, dispatch: ({ newDoc }) => (text = newDoc.toString()) });
      return text === textIn(to, path);
    };
    const due = this.steps.flatMap(({ before, after }) => {
      const [from, to] = again ? [before, after] : [after, before];
      const [paths, since] = [changedPaths(from, to), changedPaths(from, files)];
      const isNext =
        since.length === 0 ||
        (paths.includes(shown) && !paths.some((path) => since.includes(path)));
      return isNext && paths.length > 0 && paths.every((path) => leadsTo(path, to))
        ? { paths, since }
        : [];
    });
    const step = due.findLast(({ since }) => since.length === 0) ?? due.at(-1);
    for (const path of shownLast(step?.paths ?? [shown], shown)) {
      this.workspaces.update((workspace) => showFile(workspace, path));
      command(this.view);
    }
  }
}

/** So that the editor stays at its file, if that is among them. */
export function shownLast(paths: readonly string[], shown: string): string[] {
  return paths.toSorted((a, b) => Number(a === shown) - Number(b === shown));
}
