import { kindOfText, START_BYTES } from '../../reading/fileKind.js';
import type { Services } from '../state/services.js';
import { checkLog, closeLog, pastedLog } from './checkLog.js';

const LEAST_LINES = 10;
const TOPIC = 'pasted log';

/** JSON, or many lines with numbers and hardly any comment or line end that a program would have. */
export function isPastedLog(text: string): boolean {
  const start = text.slice(0, START_BYTES);
  const lines = start.split(/[\r\n]+/, 100);
  const count = (pattern: RegExp): number => lines.filter((line) => pattern.test(line)).length;
  const isJson = /^[\s[]*\{\s*"/.test(text);
  const isList = count(/\d|=/) * 2 > lines.length && count(/[;,{]\s*$|\/[/*]/) * 5 < lines.length;
  const mayBeLog = isJson || (lines.length >= LEAST_LINES && isList);
  return mayBeLog && kindOfText(new TextEncoder().encode(start)) === 'log';
}

const watched = new WeakSet<Services>();

/** From now on, takes a log that is pasted anywhere but in a field, before it can replace the program. */
export function watchPastedLogs(services: Services): void {
  if (watched.has(services)) return;
  watched.add(services);
  const handle = (event: ClipboardEvent): void => {
    const text = event.clipboardData?.getData('text') ?? '';
    if (document.activeElement?.matches('input, textarea') || !isPastedLog(text)) return;
    event.preventDefault();
    event.stopPropagation();
    checkLog(services, pastedLog(text));
    if (services.editor.view.hasFocus) offerAsText(services, text);
  };
  addEventListener('paste', handle, true);
}

/** A column of numbers from a spreadsheet looks like a log, and may be meant for a list. */
function offerAsText(services: Services, text: string): void {
  const { editor, log, notices } = services;
  const run = (): void => {
    closeLog(services);
    editor.view.dispatch(editor.view.state.replaceSelection(text), { scrollIntoView: true });
    editor.view.focus();
  };
  notices.show({
    topic: TOPIC,
    tone: 'info',
    text: 'What you pasted was taken as a log. The program is unchanged.',
    actions: [{ label: 'Paste as text', run }],
  });
  const stop = log.subscribe(() => {
    notices.dismiss(TOPIC);
    stop();
  });
}
