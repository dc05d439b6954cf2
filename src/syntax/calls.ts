import type { Entry, Expression, Name, ShapeName } from './ast.js';
import { fail, replaceWith } from './diagnostic.js';
import { isSlip, suggest } from './nearest.js';
import { quote, type Span } from './source.js';

interface Callable {
  /** The fewest and the most arguments, and the same in words. A list has any number. */
  readonly takes?: readonly [number, number, string];
  readonly weights?: true;
  readonly fractions?: true;
  readonly make: (span: Span, entries: Entry[]) => Expression;
}

const ONE = [1, 1, 'one argument'] as const;

function shape(name: ShapeName, takes: Callable['takes']): [string, Callable] {
  const make: Callable['make'] = (span, entries) => {
    return { kind: 'shape', ...span, name, args: entries.map((e) => e.value) };
  };
  return [name, { takes, fractions: true, make }];
}

/** Many arguments make a balanced tree of pairs, which draws them in order and is never deep. */
function extreme(operator: 'Min' | 'Max'): [string, Callable] {
  const make = (span: Span, entries: Entry[]): Expression => {
    const [left, right] = [
      entries.slice(0, entries.length >> 1),
      entries.slice(entries.length >> 1),
    ].map((half) =>
      half.length === 1
        ? half[0].value
        : make({ ...span, from: half[0].from, to: half[half.length - 1].to }, half),
    );
    return { kind: 'binary', ...span, operator, left, right };
  };
  return [operator, { takes: [2, Infinity, 'two or more arguments'], make }];
}

const CALLABLES = new Map<string, Callable>([
  ['Pattern', { make: (span, entries) => ({ kind: 'pattern', ...span, entries }) }],
  ['Sample', { weights: true, make: (span, entries) => ({ kind: 'sample', ...span, entries }) }],
  ['Done', { takes: ONE, make: (span, [e]) => ({ kind: 'done', ...span, operand: e.value }) }],
  ['Once', { takes: ONE, make: (span, [e]) => ({ kind: 'once', ...span, operand: e.value }) }],
  [
    'Sequence',
    {
      takes: [1, 3, 'one, two or three arguments'],
      make: (span, entries) => ({ kind: 'sequence', ...span, args: entries.map((e) => e.value) }),
    },
  ],
  [
    'Expand',
    {
      takes: [1, 2, 'an expression and, if you like, a count'],
      make: (span, entries) => ({
        kind: 'expand',
        ...span,
        operand: entries[0].value,
        count: entries.at(1)?.value,
      }),
    },
  ],
  extreme('Min'),
  extreme('Max'),
  shape('Normal', [2, 2, 'a mean and a deviation']),
  shape('Exponential', [1, 1, 'one argument, its mean']),
  shape('Poisson', [1, 1, 'one argument, its mean']),
  shape('Zipf', [1, 2, 'a count of values and, if you like, an exponent']),
]);

/** What other languages call, what Rvs has for it, and its name if that takes the same arguments. */
const FOREIGN: readonly (readonly [RegExp, string, string?])[] = [
  [/^(?:gauss(?:ian)?|bell|normalvariate)$/i, 'a bell is `Normal(mean, deviation)`', 'Normal'],
  [/^(?:minimum|least)$/i, 'the least value is `Min(a, b)`', 'Min'],
  [/^(?:maximum|greatest)$/i, 'the greatest value is `Max(a, b)`', 'Max'],
  [/^(?:r|choice|choose|pick)$/i, 'a weighted pick is `r{3: a, 1: b}`'],
  [/^not$/i, '"not" is `!`', '!'],
  [/^(?:exp|expo|expovariate|geom|geometric)$/i, 'a wait is `Exponential(mean)`'],
  [/^(?:uniform|rand|random|randint|randrange|range)$/i, 'a range is `[low, high]`'],
  [/^(?:clamp|clip)$/i, 'write `Min(Max(x, low), high)`'],
  [/^(?:if|iff|ite|ifelse|mux)$/i, 'a choice is `c ? a : b`'],
  [/^(?:past|prev)$/i, "a variable's last value is `x.prev`"],
  [/^(?:mean|median|percentile|count|streak|sum|distinct)$/, 'ask for it after `//?`'],
];

/** Whether a call of this name takes numbers with a decimal point. */
export function takesFractions(name: string): boolean {
  return CALLABLES.get(name)?.fractions ?? !CALLABLES.has(name);
}

/** The grammar takes any name and any entries in a call, so that the errors here can be exact. */
export function makeCall(
  span: Span,
  callee: Name,
  entries: Entry[],
  trailingComma: Span | undefined,
): Expression {
  const name = quote(callee.name);
  const callable = CALLABLES.get(callee.name);
  if (callee.name === 'signed') {
    fail('syntax', span, '`signed(…)` goes around a whole side of a comparison');
  }
  if (!callable) {
    const [, instead, meant] = FOREIGN.find(([pattern]) => pattern.test(callee.name)) ?? [];
    if (instead) {
      const fix = meant ? replaceWith(callee, meant) : undefined;
      fail('syntax', callee, `a definition cannot call ${name}: ${instead}`, fix);
    }
    const { hint, fix } = suggest(callee.name, callee, CALLABLES.keys());
    const all = `; it can call ${[...CALLABLES.keys()].join(', ')}`;
    fail('syntax', callee, `a definition cannot call ${name}${hint || all}`, fix);
  }
  const { takes, weights, make } = callable;
  const weight = weights ? undefined : entries.find((entry) => entry.weight)?.weight;
  if (weight) {
    fail('syntax', weight, `${name} takes no weights: only \`r{}\`, \`{}\` and \`Sample\` do`);
  }
  if (takes && (entries.length < takes[0] || entries.length > takes[1])) {
    const blamed = entries.at(takes[1]) ?? span;
    fail('syntax', blamed, `${name} takes ${takes[2]}, but has ${entries.length}`);
  }
  if (takes === ONE && trailingComma) {
    fail('syntax', trailingComma, `${name} takes one argument, with no comma after it`);
  }
  return make(span, entries);
}

export const METHODS = ['prev', 'copy', 'done', 'once'];

export function makeMethod(span: Span, operand: Expression, method: Name): Expression {
  const kind = method.name;
  if (kind === 'done' || kind === 'once') return { kind, ...span, operand };
  if (kind === 'prev' || kind === 'copy') {
    if (operand.kind === 'name') return { kind, ...span, variable: operand };
    fail('syntax', method, `\`.${kind}\` can follow only a variable's name`);
  }
  const { hint, fix } = suggest(
    kind,
    method,
    METHODS.filter((each) => isSlip(kind, each)),
  );
  const field = operand.kind === 'name' ? `; a field is ${quote(`${operand.name}::${kind}`)}` : '';
  const message = `after \`.\` comes \`prev\`, \`copy\`, \`done\` or \`once\`, not ${quote(kind)}`;
  fail('syntax', method, message + (hint || field), fix);
}
