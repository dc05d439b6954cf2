import { useEffect } from 'react';
import { useServices } from '../state/services.js';

/** The letter that is pressed with Ctrl or Cmd, in capitals with Shift. */
function shortcutOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  if (!(ctrlKey || metaKey) || altKey) return '';
  // A layout with no Latin letters goes by the key's place.
  const letter = /^[ -~]$/.test(key) ? key : code.replace('Key', '');
  return shiftKey ? letter.toUpperCase() : letter.toLowerCase();
}

/** A field undoes its own typing, unless it says by `data-undo` that the program has the last step. */
function undoesProgram({ target, defaultPrevented }: KeyboardEvent): boolean {
  const inField = target instanceof Element && target.matches(':read-write:not([data-undo])');
  return !defaultPrevented && !inField && !document.querySelector('dialog[open]');
}

/**
 * Takes Ctrl+S from the browser, which would save the page without the work, and lets Undo reach the
 * program from anywhere in the page.
 */
export function useShortcuts(): void {
  const { workspaces, editor } = useServices();
  useEffect(() => {
    const handle = (event: KeyboardEvent): void => {
      const key = shortcutOf(event);
      if (key === 's') workspaces.saveNow();
      else if (/^[zZy]$/.test(key) && undoesProgram(event)) editor.steps.undo(key !== 'z');
      else return;
      event.preventDefault();
    };
    addEventListener('keydown', handle);
    return () => removeEventListener('keydown', handle);
  }, [workspaces, editor]);
}
