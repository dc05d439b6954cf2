import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

// The colours are the page's variables, so that light and dark need no second theme.

const highlighting = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--code-keyword)' },
  { tag: tags.definition(tags.variableName), fontWeight: '600' },
  { tag: [tags.typeName, tags.constant(tags.variableName)], color: 'var(--code-type)' },
  { tag: tags.number, color: 'var(--code-number)' },
  { tag: tags.comment, color: 'var(--muted)' },
]);

const look = EditorView.theme({
  '&': { height: '100%', backgroundColor: 'var(--surface)', color: 'var(--text)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: '13px/21px var(--mono)' },
  '.cm-content': { padding: '12px 0', caretColor: 'var(--text)' },
  '.cm-cursor': { borderLeftColor: 'var(--text)' },
  '.cm-gutters': { backgroundColor: 'var(--surface)', color: 'var(--muted)', border: 'none' },
  '.cm-lineNumbers .cm-gutterElement': { paddingLeft: '12px', fontSize: '12px' },
  '.cm-foldGutter .cm-gutterElement': { width: '14px' },
  '.cm-activeLine': { backgroundColor: 'transparent' },
  '&.cm-focused .cm-activeLine': { backgroundColor: 'var(--wash)' },
  '.cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground':
    { backgroundColor: 'var(--selection)' },
  '&.cm-focused .cm-matchingBracket': { backgroundColor: 'var(--selection)' },
  '.cm-searchMatch, .cm-lit': { backgroundColor: 'var(--lit)', borderRadius: '3px' },
  '.cm-foldPlaceholder': { backgroundColor: 'var(--wash)', border: 'none', color: 'var(--muted)' },
  '.cm-placeholder': { textIndent: '0', color: 'var(--muted)' },
  '.cm-share': {
    color: 'var(--muted)',
    font: '11px/15px var(--sans)',
    display: 'inline-block',
    textIndent: '0',
    marginLeft: '8px',
    padding: '1px 6px',
    borderRadius: '7px',
    backgroundColor: 'var(--wash)',
  },
  '.cm-overridden, .cm-overridden *': { color: 'var(--muted)', fontWeight: '400' },
  '.cm-overridden': { textDecoration: 'line-through' },
  '.cm-winner': {
    color: 'var(--accent-text)',
    font: '12px var(--sans)',
    marginLeft: '8px',
    cursor: 'pointer',
  },
  '.cm-tooltip': {
    backgroundColor: 'var(--raised)',
    border: '1px solid var(--line)',
    borderRadius: '8px',
    boxShadow: 'var(--shadow)',
    font: '13px/1.5 var(--sans)',
    maxWidth: 'min(460px, 90vw)',
  },
  '.cm-tooltip-autocomplete > ul > li[aria-selected]': {
    backgroundColor: 'var(--selection)',
    color: 'var(--text)',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: 'var(--mono)', borderRadius: '8px' },
  '.cm-completionDetail': { color: 'var(--muted)', fontStyle: 'normal', marginLeft: '12px' },
  '.cm-explanation': { padding: '8px 12px' },
  '.cm-explanation code': { display: 'block', fontFamily: 'var(--mono)' },
  '.cm-diagnostic': { padding: '8px 12px', borderLeft: 'none' },
  '.cm-diagnosticAction': { backgroundColor: 'var(--accent)', color: 'var(--on-accent)' },
  '.cm-panels': { backgroundColor: 'var(--page)', color: 'var(--text)', zIndex: '1' },
  '.cm-panels-bottom': { borderTop: '1px solid var(--line)' },
  '.cm-textfield, .cm-button': {
    background: 'var(--surface)',
    border: '1px solid var(--edge)',
    borderRadius: '6px',
    color: 'var(--text)',
    fontSize: '13px',
  },
});

export const theme: Extension = [look, syntaxHighlighting(highlighting)];
