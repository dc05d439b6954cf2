import { StateEffect, StateField, type EditorState, type Extension } from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view';
import { QUESTION_MARK } from '../syntax/questionLines.js';
import type { Place } from '../worker/results.js';
import { labelElement } from './labelElement.js';
import { TuneOffer } from './tuneOffer.js';

/** What stands at the end of a question's line. The place starts at its `//?`. */
export interface AnswerLabel extends Place {
  readonly text: string;
  /** Shown on hovering. */
  readonly title: string;
  readonly tone: 'plain' | 'holds' | 'broken' | 'open';
}

class AnswerWidget extends WidgetType {
  constructor(private readonly label: AnswerLabel) {
    super();
  }

  override eq({ label }: AnswerWidget): boolean {
    return (['text', 'title', 'tone'] as const).every((key) => label[key] === this.label[key]);
  }

  toDOM(): HTMLElement {
    const { text, title, tone } = this.label;
    return Object.assign(labelElement(`cm-answer cm-answer-${tone}`, text), { title });
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

const setLabels = StateEffect.define<readonly AnswerLabel[]>();

/** The labels follow their `//?` through edits, and are `stale` until they are set again. */
const labelField = StateField.define<{ labels: readonly AnswerLabel[]; stale: boolean }>({
  create: () => ({ labels: [], stale: false }),
  update(value, { effects, changes }) {
    const labels = effects.findLast((effect) => effect.is(setLabels))?.value;
    if (labels) return { labels, stale: false };
    if (changes.empty || value.labels.length === 0) return value;
    const moved = value.labels.map((label) => ({ ...label, from: changes.mapPos(label.from, 1) }));
    return { labels: moved, stale: true };
  },
});

function widgetsOf(state: EditorState): DecorationSet {
  const widgets = state
    .field(labelField)
    .labels.filter(
      ({ from }) => state.sliceDoc(from, from + QUESTION_MARK.length) === QUESTION_MARK,
    )
    .flatMap((label) => {
      const shown = [
        new AnswerWidget(label),
        ...(label.tone === 'broken' ? [new TuneOffer()] : []),
      ];
      const end = state.doc.lineAt(label.from).to;
      return shown.map((widget, i) => Decoration.widget({ widget, side: 1 + i }).range(end));
    });
  return Decoration.set(widgets, true);
}

const look = EditorView.baseTheme({
  '.cm-answer': {
    display: 'inline-block',
    marginLeft: '10px',
    padding: '0 7px',
    borderRadius: '9px',
    backgroundColor: 'var(--wash)',
    font: '600 12px/18px var(--sans)',
    textIndent: '0',
  },
  '.cm-answer-holds': { color: 'var(--good)' },
  '.cm-answer-broken': { color: 'var(--bad)' },
  '.cm-answer-open': { color: 'var(--caution)' },
  // A new answer mostly comes within the delay, so a label does not blink as the user types.
  '.cm-answers-stale .cm-answer': { visibility: 'hidden', transition: 'visibility 0s 0.5s' },
});

export const answerLabels: Extension = [
  labelField,
  EditorView.decorations.compute([labelField], widgetsOf),
  EditorView.contentAttributes.from(labelField, ({ stale }) => ({
    class: stale ? 'cm-answers-stale' : '',
  })),
  look,
];

/** The labels must be of this text. */
export function labelAnswers(labels: readonly AnswerLabel[], file: string): StateEffect<unknown> {
  return setLabels.of(labels.filter((label) => label.file === file));
}
