// What can be told at a glance from text that need not parse.

import { withoutComments } from '../syntax/source.js';

export function usesSequence(text: string): boolean {
  return /\bSequence\s*\(/.test(withoutComments(text));
}

/** The paths after `import`, as written. */
export function importsIn(text: string): string[] {
  return Array.from(withoutComments(text).matchAll(/\bimport\s+([\w:]+)/g), (match) => match[1]);
}

/** The text with a `;` at its end, which people leave off a single definition. */
export function terminated(text: string): string {
  if (/;$|^$/.test(withoutComments(text).trim())) return text;
  return text.includes('//') ? `${text}\n;` : `${text};`;
}

export function startsWithDefinition(text: string): boolean {
  return /^\s*(?:(?:import|enum|struct)\s+[\w:]|[\w:]+\s*:?=(?!=)|$)/.test(withoutComments(text));
}

/** Whether a file holds a link in place of a program. No Rvs begins like this. */
export function isLinkText(text: string): boolean {
  return /^\s*["'<]?(?:[a-z]{4,5}:\/\/|(?:\w[\w.:/-]*)?#v\d)/i.test(text);
}
