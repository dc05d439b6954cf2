import { useEffect } from 'react';
import { useServices } from '../state/services.js';

function isSaveKey({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): boolean {
  if (!(ctrlKey || metaKey) || altKey || shiftKey) return false;
  // A layout with no Latin letters goes by the key's place.
  return /^[ -~]$/.test(key) ? key.toLowerCase() === 's' : code === 'KeyS';
}

/** Takes Ctrl+S from the browser, which would save the page without the work. */
export function useSaveKey(): void {
  const { workspaces } = useServices();
  useEffect(() => {
    const handle = (event: KeyboardEvent): void => {
      if (!isSaveKey(event)) return;
      event.preventDefault();
      workspaces.saveNow();
    };
    addEventListener('keydown', handle);
    return () => removeEventListener('keydown', handle);
  }, [workspaces]);
}
