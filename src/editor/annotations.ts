import {
  StateEffect,
  StateField,
  type ChangeSet,
  type Extension,
  type StateEffectType,
  type Text,
} from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view';
import type { Outline, Place } from '../worker/results.js';
import { formatShare } from '../formats/numbers.js';
import { hostOf } from './host.js';

const MOST_ON_A_LINE = 12;

class Label extends WidgetType {
  constructor(
    private readonly className: string,
    private readonly text: string,
    private readonly target?: Place,
  ) {
    super();
  }

  override eq(other: Label): boolean {
    return other.text === this.text && other.target?.from === this.target?.from;
  }

  toDOM(view: EditorView): HTMLElement {
    const { target } = this;
    const label = document.createElement('span');
    label.className = this.className;
    label.textContent = this.text;
    if (target) label.onclick = () => hostOf(view.state).goTo(target);
    return label;
  }

  override ignoreEvent(): boolean {
    return this.target !== undefined;
  }
}

/** New lines would carry a label off to the end of another line, so they drop what they touch. */
function follow(decorations: DecorationSet, changes: ChangeSet): DecorationSet {
  let moved = decorations.map(changes);
  changes.iterChanges((_from, _to, filterFrom, filterTo, inserted) => {
    if (inserted.lines > 1) moved = moved.update({ filterFrom, filterTo, filter: () => false });
  });
  return moved;
}

/** Decorations that move with the text until an effect replaces them. */
function replaceable(set: StateEffectType<DecorationSet>): Extension {
  return StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (decorations, { effects, changes }) =>
      effects.findLast((effect) => effect.is(set))?.value ?? follow(decorations, changes),
    provide: (field) => EditorView.decorations.from(field),
  });
}

const setAnnotations = StateEffect.define<DecorationSet>();
const setLit = StateEffect.define<DecorationSet>();

export const annotations: Extension = [replaceable(setAnnotations), replaceable(setLit)];

/**
 * Dims the definitions that lose, and with `showShares` ends each line with the shares of its weights.
 * The outline must be of `doc`.
 */
export function annotate(
  outline: Outline,
  file: string,
  doc: Text,
  showShares: boolean,
): StateEffect<DecorationSet> {
  const here = <T extends Place>(places: readonly T[]): T[] =>
    places.filter((p) => p.file === file);
  const byLineEnd = new Map<number, string[]>();
  for (const { to, share, entries } of here(showShares ? outline.weights : []).sort(
    (a, b) => a.to - b.to,
  )) {
    const end = doc.lineAt(to).to;
    const texts = byLineEnd.get(end) ?? [];
    if (texts.length <= MOST_ON_A_LINE) {
      texts.push(
        texts.length < MOST_ON_A_LINE ? formatShare(share) + (entries > 1 ? ' each' : '') : '…',
      );
    }
    byLineEnd.set(end, texts);
  }
  const shares = Array.from(byLineEnd, ([end, texts]) =>
    Decoration.widget({ widget: new Label('cm-share', texts.join(' · ')), side: 1 }).range(end),
  );
  const losers = here(outline.overridden).flatMap(({ from, to, winner, line }) => {
    const where = winner.file === file ? `on line ${line}` : `in ${winner.file}:${line}`;
    const widget = new Label('cm-winner', `overridden ${where}`, winner);
    return [
      Decoration.mark({ class: 'cm-overridden' }).range(from, to),
      Decoration.widget({ widget, side: 1 }).range(to),
    ];
  });
  return setAnnotations.of(Decoration.set([...shares, ...losers], true));
}

/** Lights a stretch of the text, or nothing. */
export function light(place: Place | undefined): StateEffect<DecorationSet> {
  const marks = place ? [Decoration.mark({ class: 'cm-lit' }).range(place.from, place.to)] : [];
  return setLit.of(Decoration.set(marks));
}
