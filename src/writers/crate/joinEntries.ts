const LINE_WIDTH = 80;

/** Entries with commas, on several lines where they are many. The first has less room. */
export function joinEntries(entries: readonly string[]): string {
  let room = LINE_WIDTH - 20;
  return entries.reduce((text, entry) => {
    if ((room -= entry.length + 2) >= 0 || text === '') return text ? `${text}, ${entry}` : entry;
    room = LINE_WIDTH - entry.length;
    return `${text},\n  ${entry}`;
  }, '');
}
