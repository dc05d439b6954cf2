/** Words for the operators of a condition, so that a name can tell it. */
const OPERATOR_WORDS: Partial<Record<string, string>> = {
  ...{ '!=': 'not', '!': 'not', '~': 'not', '&&': 'and', '||': 'or', '%': 'mod' },
  ...{ '<': 'below', '<=': 'up_to', '>': 'above', '>=': 'from', inside: 'in' },
};

/** A path or an expression as a name in Rvs, without `this` and its packages. */
export function plainName(text: string): string {
  const words = text
    .replace(/\b(?:this|super)\s*\.|[\w$]+\s*::|\d*\s*'[a-z]/gi, ' ')
    .match(/<<+|>>+|[!<>]=|&&|\|\||[!~<>%]|\w+/g)
    ?.flatMap((token) => (/^(?:<<|>>)/.test(token) ? [] : (OPERATOR_WORDS[token] ?? token)));
  return (words?.join('_') ?? 'value').replace(/^(?=\d|$)/, '_');
}

/** The names of the result. Those of the random variables that the text declares are kept free. */
export class Names {
  private readonly taken = new Set<string>();
  private readonly numbers = new Map<string, number>();

  /** `around` are the names of the program around the result. */
  constructor(
    private readonly reserved: Set<string>,
    private readonly around = new Set<string>(),
  ) {}

  /** As `free`, but it may be a name of the program around, which then gives the value. */
  forStandIn(wanted: string): string {
    this.around.delete(wanted);
    return this.free(wanted);
  }

  /** The first that nothing else has, or else the last with a number. */
  free(...wanted: string[]): string {
    const isFree = (name: string): boolean =>
      !this.taken.has(name) && !this.reserved.has(name) && !this.around.has(name);
    const last = wanted[wanted.length - 1];
    let name = wanted.find(isFree) ?? last;
    while (!isFree(name)) {
      this.numbers.set(last, (this.numbers.get(last) ?? 1) + 1);
      name = `${last}_${this.numbers.get(last)}`;
    }
    this.taken.add(name);
    return name;
  }

  /** For a class's variable, whose name those of other classes may have too. */
  shared(wanted: string): string {
    if (this.taken.has(wanted)) return this.free(wanted);
    this.reserved.add(wanted);
    return wanted;
  }
}
