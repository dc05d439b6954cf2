import { useEffect } from 'react';
import { useServices } from '../state/services.js';

const LEAST_LINES = 10;

/** JSON, or many lines with numbers and hardly any comment or line end that a program would have. */
export function isPastedLog(text: string): boolean {
  const lines = text.slice(0, 2 ** 14).split(/[\r\n]+/, 100);
  const count = (pattern: RegExp): number => lines.filter((line) => pattern.test(line)).length;
  const isJson = /^[\s[]*\{\s*"/.test(text);
  const isList = count(/\d|=/) * 2 > lines.length && count(/[;,{]\s*$|\/[/*]/) * 5 < lines.length;
  return isJson || (lines.length >= LEAST_LINES && isList);
}

/** Takes a log that is pasted anywhere but in a field, before it can replace the program. */
export function usePastedLog(): void {
  const services = useServices();
  useEffect(() => {
    const handle = (event: ClipboardEvent): void => {
      const text = event.clipboardData?.getData('text') ?? '';
      if (document.activeElement?.matches('input, textarea') || !isPastedLog(text)) return;
      event.preventDefault();
      event.stopPropagation();
      void import('./checkLog.js').then(({ checkLog, pastedLog }) =>
        checkLog(services, pastedLog(text)),
      );
    };
    addEventListener('paste', handle, true);
    return () => removeEventListener('paste', handle, true);
  }, [services]);
}
