import { Facet } from '@codemirror/state';
import { EditorView, WidgetType } from '@codemirror/view';
import { labelElement } from './labelElement.js';

/** What pressing the offer does. */
export const onTune = Facet.define<() => void>({
  enables: EditorView.baseTheme({
    '.cm-tune': {
      minHeight: '0',
      marginLeft: '6px',
      padding: '0 7px',
      borderRadius: '9px',
      color: 'var(--accent-text)',
      font: '600 12px/16px var(--sans)',
      textIndent: '0',
    },
  }),
});

/** The button after a broken expectation. */
export class TuneOffer extends WidgetType {
  override eq(): boolean {
    return true;
  }

  toDOM({ state }: EditorView): HTMLElement {
    const button = Object.assign(document.createElement('button'), {
      className: 'cm-tune',
      title: 'Look for weights under which all expectations hold',
      onclick: state.facet(onTune)[0],
    });
    button.append(labelElement('', 'Tune'));
    return button;
  }
}
