import { StateEffect, StateField, type Extension, type StateEffectType } from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view';
import type { Outline, Place } from '../worker/results.js';
import { formatShare } from '../formats/numbers.js';
import { hostOf } from './host.js';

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

/** Decorations that move with the text until an effect replaces them. */
function replaceable(set: StateEffectType<DecorationSet>): Extension {
  return StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (decorations, { effects, changes }) =>
      effects.findLast((effect) => effect.is(set))?.value ?? decorations.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });
}

const setAnnotations = StateEffect.define<DecorationSet>();
const setLit = StateEffect.define<DecorationSet>();

export const annotations: Extension = [replaceable(setAnnotations), replaceable(setLit)];

/** Shows each weight's share and dims the definitions that lose. The outline must be of this text. */
export function annotate(outline: Outline | undefined, file: string): StateEffect<DecorationSet> {
  const here = <T extends Place>(places: readonly T[] = []): T[] =>
    places.filter((p) => p.file === file);
  const shares = here(outline?.weights).map(({ to, share, entries }) => {
    const widget = new Label('cm-share', formatShare(share) + (entries > 1 ? ' each' : ''));
    return Decoration.widget({ widget, side: 1 }).range(to);
  });
  const losers = here(outline?.overridden).flatMap(({ from, to, winner, line }) => {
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
