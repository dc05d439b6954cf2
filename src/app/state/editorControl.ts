import { isolateHistory } from '@codemirror/commands';
import { Compartment, EditorState, type Extension, type TransactionSpec } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { annotate, light } from '../../editor/annotations.js';
import { labelAnswers } from '../../editor/answerLabels.js';
import type * as Assistance from '../../editor/assistance.js';
import { rvsEditor } from '../../editor/setup.js';
import { definitionAt } from '../../editor/symbols.js';
import { onTune } from '../../editor/tuneOffer.js';
import type { Diagnostic, Fix, Outline, Place } from '../../worker/results.js';
import { editFile, showFile, textIn } from '../../workspace/files.js';
import type { Pin } from '../../workspace/workspace.js';
import { InlineAnswers } from '../questions/inlineAnswers.js';
import type { Evaluation } from './evaluation.js';
import { Store } from './store.js';
import { UndoSteps } from './undoSteps.js';
import type { WorkspaceStore } from './workspaceStore.js';

/** Keeps the one CodeMirror view in step with the workspace and with the compiler's results. */
export class EditorControl {
  readonly view = new EditorView();
  /** The variable whose definition the cursor is in. */
  readonly cursor = new Store<string | undefined>(undefined);
  /** What was last pasted or dropped into the editor. */
  readonly pasted = new Store<{ readonly text: string } | undefined>(undefined);
  readonly steps: UndoSteps;
  /** The files that are not in the view, deleted ones too, each with its undo history. */
  private readonly parked = new Map<string, EditorState>();
  private readonly extensions: Extension;
  private readonly inline: InlineAnswers;
  private readonly later = new Compartment();
  private readonly sincePin = new Compartment();
  /** Loaded once the user nears the editor, or there is something to underline. */
  private loaded: typeof Assistance | undefined;
  private path = '';
  private text = '';
  private generation = -1;
  private hideShares: boolean | undefined;
  private pin: Pin | undefined;

  constructor(
    private readonly workspaces: WorkspaceStore,
    private readonly evaluation: Evaluation,
    tune: () => void,
  ) {
    this.steps = new UndoSteps(workspaces, this.view, (path) =>
      path === this.path ? this.view.state : this.parked.get(path),
    );
    this.extensions = [
      rvsEditor({
        file: () => this.path,
        program: () => workspaces.get(),
        outline: () => evaluation.get().answers?.outline,
        goTo: (place) => this.goTo(place),
        undo: (again) => this.steps.undo(again),
      }),
      onTune.of(tune),
      this.later.of([]),
      this.sincePin.of([]),
      EditorView.updateListener.of(({ docChanged, selectionSet, state, transactions }) => {
        if (docChanged) {
          this.text = state.doc.toString();
          workspaces.update((workspace) => editFile(workspace, this.path, this.text));
        }
        for (const each of transactions) {
          if (!each.isUserEvent('input.paste') && !each.isUserEvent('input.drop')) continue;
          each.changes.iterChanges((_a, _b, _c, _d, text) =>
            this.pasted.set({ text: String(text) }),
          );
        }
        if (docChanged || selectionSet)
          this.cursor.set(definitionAt(state, state.selection.main.head));
      }),
    ];
    workspaces.subscribe(() => this.showCurrentFile());
    // Later, since a change to the workspace may come from within an update of the view.
    evaluation.subscribe(() => queueMicrotask(() => this.showResults()));
    this.inline = new InlineAnswers(evaluation);
    this.inline.subscribe(() => queueMicrotask(() => this.showAnswers()));
    this.showCurrentFile();
    for (const type of ['pointerover', 'focusin']) {
      this.view.dom.addEventListener(type, () => void this.loadAssistance(), { once: true });
    }
  }

  goTo({ file, from, to }: Place): void {
    if (textIn(this.workspaces.get().files, file) === undefined) return;
    this.workspaces.update((workspace) => showFile(workspace, file));
    const [anchor, head] = [from, to].map((offset) => Math.min(offset, this.text.length));
    this.view.dispatch({
      selection: { anchor, head },
      effects: EditorView.scrollIntoView(anchor, { yMargin: 60 }),
    });
    this.view.focus();
  }

  /** Lights a place from the last good results, if the text has not changed since. */
  light(place: Place | undefined): void {
    const current =
      place?.file === this.path && this.isCurrent(this.evaluation.get().answers?.program);
    this.view.dispatch({ effects: light(current ? place : undefined) });
  }

  applyFix(diagnostic: Diagnostic): void {
    const { checked } = this.evaluation.get();
    this.goTo(diagnostic);
    if (diagnostic.fix && this.isCurrent(checked))
      this.edit({ changes: [...diagnostic.fix.edits] });
  }

  /** The fix is to the question's wording, which ends its place. */
  fixQuestion(question: Outline['questions'][number], { edits }: Fix): void {
    this.goTo(question);
    if (!this.isCurrent(this.evaluation.get().answers?.program)) return;
    const start = question.to - question.wording.length;
    this.edit({
      changes: edits.map((edit) => ({ ...edit, from: start + edit.from, to: start + edit.to })),
    });
  }

  /** Edits the file that is shown, as a step of Undo of its own. */
  edit(change: TransactionSpec): void {
    const { files } = this.workspaces.get();
    this.view.dispatch(change, { annotations: isolateHistory.of('full') });
    this.steps.note(files);
  }

  private async loadAssistance(): Promise<void> {
    if (this.loaded) return;
    this.loaded = await import('../../editor/assistance.js');
    this.view.dispatch({ effects: this.later.reconfigure(this.loaded.assistance) });
    this.showResults();
  }

  private async markChanges(): Promise<void> {
    const marker = await (this.workspaces.get().pin && import('../../editor/changedLines.js'));
    const { pin } = this.workspaces.get();
    const marks = pin && marker ? marker.changedLines(textIn(pin.files, this.path)) : [];
    this.view.dispatch({ effects: this.sincePin.reconfigure(marks) });
  }

  private isCurrent(program: Pin | undefined): boolean {
    return textIn(program?.files, this.path) === this.text;
  }

  private showCurrentFile(): void {
    const workspace = this.workspaces.get();
    const path = workspace.view.file;
    const text = textIn(workspace.files, path) ?? '';
    const replaced = this.generation !== this.workspaces.generation;
    if (this.hideShares !== workspace.view.hideShares) queueMicrotask(() => this.showResults());
    this.hideShares = workspace.view.hideShares;
    const same = !replaced && path === this.path && text === this.text;
    if (!same || this.pin !== workspace.pin) void this.markChanges();
    this.pin = workspace.pin;
    if (same) return;

    const renamed =
      text === this.text &&
      textIn(workspace.files, this.path) === undefined &&
      !this.parked.has(path);
    this.parked.set(renamed ? path : this.path, this.view.state);
    if (replaced) this.parked.clear();
    const parked = this.parked.get(path);
    this.parked.delete(path);
    this.path = path;
    this.text = text;
    this.generation = this.workspaces.generation;
    const { extensions } = this;
    this.view.setState(
      parked?.doc.toString() === text ? parked : EditorState.create({ doc: text, extensions }),
    );
    const reveal = EditorView.scrollIntoView(this.view.state.selection.main.head);
    this.view.dispatch({
      effects: [reveal, this.later.reconfigure(this.loaded?.assistance ?? [])],
    });
    this.cursor.set(undefined);
    this.showResults();
  }

  private showResults(): void {
    const { checked, diagnostics, answers } = this.evaluation.get();
    if (!this.isCurrent(checked)) return;
    const own = diagnostics.filter(({ file }) => file === this.path);
    const effects =
      answers && this.isCurrent(answers.program)
        ? [annotate(answers.outline, this.path, this.view.state.doc, !this.hideShares)]
        : [];
    this.view.dispatch(this.loaded?.underline(this.view.state, own) ?? {}, { effects });
    if (!this.loaded && own.length > 0) void this.loadAssistance();
    this.showAnswers();
  }

  private showAnswers(): void {
    const labels = this.inline.get();
    const { answers, broken } = this.evaluation.get();
    if (labels && !broken && this.isCurrent(answers?.program))
      this.view.dispatch({ effects: labelAnswers(labels, this.path) });
  }
}
