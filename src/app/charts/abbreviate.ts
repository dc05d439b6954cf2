function withoutCommonStart(names: readonly string[]): readonly string[] {
  const word = /^[^_]*_/.exec(names[0])?.[0];
  if (!word || !names.every((name) => name.startsWith(word) && name !== word)) return names;
  return withoutCommonStart(names.map((name) => name.slice(word.length)));
}

/** A range's two ends and a name's ending both tell. */
export function cutInMiddle(text: string, room: number): string {
  if (text.length <= room) return text;
  return `${text.slice(0, Math.floor((room - 1) / 2))}…${text.slice(-Math.ceil((room - 1) / 2))}`;
}

/** From the way that keeps most to the way that keeps least. */
const CUTS: readonly ((name: string, room: number) => string)[] = [
  (name, room) => (room > 4 ? `${name.slice(0, room - 1)}…` : name.slice(0, room)),
  cutInMiddle,
  (name, room) =>
    name.replace(/([A-Z]|(?<=^|_)[a-z])(?:[A-Z]+(?![a-z])|[a-z]*)_?/g, '$1').slice(-room),
];

/** Members' names in at most `room` characters each, or undefined where they could not be told apart. */
export function abbreviate(names: readonly string[], room: number): readonly string[] | undefined {
  if (names.every((name) => name.length <= room)) return names;
  if (room < 1) return undefined;
  const rests = withoutCommonStart(names);
  return CUTS.map((cut) =>
    rests.map((name) => (name.length <= room ? name : cut(name, room))),
  ).find(
    (short) =>
      short.every((name) => name.length <= room) && new Set(short).size === new Set(names).size,
  );
}

/** The part of a label from a little before the last place where it still agrees with one of `others`. */
function cutAtDifference(text: string, others: readonly string[], room: number): string {
  const agreeing = (other: string): number => [...text].findIndex((char, i) => char !== other[i]);
  const at = Math.max(0, ...others.map(agreeing));
  if (at < room - 1) return `${text.slice(0, room - 1)}…`;
  const from = at - Math.floor((room - 2) / 2);
  return text.length - from < room
    ? `…${text.slice(1 - room)}`
    : `…${text.slice(from, from + room - 2)}…`;
}

/** Labels in at most `room` characters each. Those that differ still do, at worst by a number. */
export function cutApart(labels: readonly string[], room: number): string[] {
  const twinsOf = (short: readonly string[], i: number): string[] =>
    labels.filter((label, j) => short[j] === short[i] && label !== labels[i]);
  const middle = labels.map((label) => cutInMiddle(label, room));
  const apart = labels.map((label, i) => {
    const twins = twinsOf(middle, i);
    return twins.length > 0 ? cutAtDifference(label, twins, room) : middle[i];
  });
  return apart.map((short, i) => {
    const number = `…${i + 1}`;
    return twinsOf(apart, i).length > 0 ? labels[i].slice(0, room - number.length) + number : short;
  });
}
