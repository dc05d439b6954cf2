import { parser } from '../syntax/rvs.grammar';

/** Parsing with recovery is slow, so a longer text counts as foreign from end to end. */
const LONGEST_PARSED = 100_000;

/** The lines between the Rvs that a text starts with and the Rvs that it ends with, if there are any. */
export function foreignPart(text: string): { from: number; to: number } | undefined {
  if (text.length > LONGEST_PARSED) return { from: 0, to: text.length };
  const faults = faultsIn(text);
  if (faults.length === 0) return undefined;
  const nextLine = (at: number): number => text.indexOf('\n', at) + 1 || text.length;
  const isRvs = (part: string): boolean => /^\s*\w/m.test(part) && faultsIn(part).length === 0;

  let from = 0;
  const { topNode } = parser.parse(text);
  for (let item = topNode.firstChild; item && item.to <= faults[0]; item = item.nextSibling) {
    const whole = item.name === 'QuestionLine' || /[;}]/.test(text[item.to - 1]);
    if (!whole || item.name.endsWith('Comment')) continue;
    from = /^\s*(?:$|\/\/)/.test(text.slice(item.to, nextLine(item.to)))
      ? nextLine(item.to)
      : item.to;
  }
  // The parser may notice the last fault only on the first line that is Rvs again.
  const last = faults[faults.length - 1];
  const to = [text.lastIndexOf('\n', last - 1) + 1, nextLine(last)].find(
    (start) => start > from && isRvs(text.slice(start)),
  );
  return { from, to: to ?? text.length };
}

function faultsIn(text: string): number[] {
  const faults: number[] = [];
  parser
    .parse(text)
    .iterate({ enter: ({ type, from }) => void (type.isError && faults.push(from)) });
  return faults;
}
