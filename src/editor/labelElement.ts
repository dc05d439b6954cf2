/**
 * What a widget shows among the text. A browser that edits around a widget may copy it, and the editor
 * then reads the copy as typed text. Words in a shadow root are neither copied nor read.
 */
export function labelElement(className: string, text: string): HTMLElement {
  const label = document.createElement('span');
  label.className = className;
  const words = Object.assign(document.createElement('span'), { textContent: text });
  label.attachShadow({ mode: 'open' }).append(words);
  return label;
}
