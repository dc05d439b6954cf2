/**
 * Puts text on the clipboard, and returns whether the browser let it. Safari lets it only within the
 * click, so call this before any `await`, with a promise for text that is not ready.
 */
export async function copyText(text: string | Promise<string>): Promise<boolean> {
  if (typeof text !== 'string' && (await copyPromised(text))) return true;
  const ready = typeof text === 'string' ? text : await text;
  try {
    await navigator.clipboard.writeText(ready);
    return true;
  } catch {
    return copyBySelection(ready);
  }
}

/** Firefox before 127 has no `ClipboardItem`. */
async function copyPromised(text: Promise<string>): Promise<boolean> {
  try {
    const type = 'text/plain';
    const item = new ClipboardItem({ [type]: text.then((ready) => new Blob([ready], { type })) });
    await navigator.clipboard.write([item]);
    return true;
  } catch {
    return false;
  }
}

/** The older way, which is the only one on plain http. */
function copyBySelection(text: string): boolean {
  const focused = document.activeElement;
  const field = document.createElement('textarea');
  field.value = text;
  field.readOnly = true;
  field.style.cssText = 'position: fixed; top: 0; opacity: 0';
  // Nothing outside a modal dialog can be selected.
  (document.querySelector('dialog[open]') ?? document.body).append(field);
  field.select();
  const copied = document.execCommand('copy');
  field.remove();
  if (focused instanceof HTMLElement) focused.focus();
  return copied;
}
