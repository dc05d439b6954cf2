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
import { fitShares } from './fitShares.js';
import { hostOf } from './host.js';
import { labelElement } from './labelElement.js';

const MOST_ON_A_LINE = 12;

type Weight = Outline['weights'][number];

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
    const label = labelElement(this.className, this.text);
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

export const annotations: Extension = [replaceable(setAnnotations), replaceable(setLit), fitShares];

/** A list within a list stands in braces, and lists side by side are set apart: "90% {75% · 25%} · 10%". */
function nested(weights: readonly Weight[], shareOf: (weight: Weight) => number): string {
  const shown = weights.slice(0, MOST_ON_A_LINE);
  const lists = [...new Map(shown.map(({ list }) => [list[0], list])).values()].sort(
    (a, b) => a[0] - b[0],
  );
  let open: Weight['list'][] = [];
  let text = '';
  for (const weight of shown) {
    const around = lists.filter(([from, to]) => from <= weight.list[0] && weight.list[1] <= to);
    const kept = around.filter((list) => open.includes(list)).length;
    const [closed, opened] = [open, around].map(({ length }) =>
      Math.max(0, length - Math.max(1, kept)),
    );
    const between = !text ? '' : kept === 0 ? ' | ' : opened > 0 && closed === 0 ? ' ' : ' · ';
    text += '}'.repeat(closed) + between + '{'.repeat(opened);
    text += formatShare(shareOf(weight)) + (weight.entries > 1 ? ' each' : '');
    open = around;
  }
  return text + (weights.length > shown.length ? ' · …' : '') + '}'.repeat(open.length - 1);
}

/** The shares of the weights on one line. Where bursts make picks and draws differ, it has both. */
export function shareLabel(weights: readonly Weight[]): string {
  const picks = nested(weights, ({ share }) => share);
  if (weights.some(({ draws }) => Number.isNaN(draws))) return `${picks} of picks`;
  const draws = nested(weights, (weight) => weight.draws ?? weight.share);
  return draws === picks ? picks : `${draws} of draws, ${picks} of picks`;
}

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
  const byLineEnd = new Map<number, Weight[]>();
  for (const weight of here(showShares ? outline.weights : []).sort((a, b) => a.to - b.to)) {
    const end = doc.lineAt(weight.to).to;
    const weights = byLineEnd.get(end) ?? [];
    weights.push(weight);
    byLineEnd.set(end, weights);
  }
  const shares = Array.from(byLineEnd, ([end, weights]) =>
    Decoration.widget({ widget: new Label('cm-share', shareLabel(weights)), side: 1 }).range(end),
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
