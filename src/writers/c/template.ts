/** Puts lines in the place of each comment such as `// @ENUMS`, indented as it was. */
export function fillIn(template: string, parts: Record<string, readonly string[]>): string {
  return template.replace(/^( *)(?:\/\/|#) @(\w+)\r?\n/gm, (_, indent: string, part: string) =>
    parts[part].map((line) => (line ? `${indent}${line}\n` : '\n')).join(''),
  );
}
