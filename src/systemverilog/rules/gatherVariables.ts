import { quote, textOf, type Span } from '../../syntax/source.js';
import type { Notes } from '../notes.js';
import { lineOf } from '../read/parse.js';
import { withoutStrings } from '../read/preprocess.js';
import type { Call, Scopes } from '../read/readScopes.js';
import { isRandom, Scope, type ConstraintBlock, type Declared } from '../read/scope.js';
import type { Symbols } from '../values/symbols.js';
import { EMPTY_BASE, Frame, isWithin } from '../gather/frame.js';
import { Gatherer, type Framed } from './gatherer.js';
import { askedBy, reached, type Omission, type RandomVariable } from './variable.js';

/** What one class or one call draws. */
export interface Group {
  readonly scope: Scope;
  readonly call?: Call;
  /** Each after those that its conditions ask about. */
  readonly variables: readonly RandomVariable[];
  readonly omissions: readonly Omission[];
}

/** `rand` objects and structs are followed no deeper. */
const MOST_NESTED = 3;

const ASSIGNMENT = /(?<![\w$.])([\w$]+(?:\s*(?:\.\s*[\w$]+|\[[^\]]*\]))*)\s*[-+*|&^]?=(?!=)/g;

const ELSEWHERE = '{is|are} not in this text, and may have more constraints';

export function gatherVariables(
  { scopes, calls }: Scopes,
  symbols: Symbols,
  notes: Notes,
): Group[] {
  const draws = ({ blocks, declared }: Scope): boolean =>
    blocks.length > 0 || [...declared.values()].some(isRandom);
  return [
    ...scopes.filter(draws).map((scope) => gatherClass(scope, symbols, notes)),
    ...calls.map((call) => gatherCall(call, symbols, notes)),
  ];
}

function gatherClass(scope: Scope, symbols: Symbols, notes: Notes): Group {
  const gatherer = new Gatherer(symbols);
  function declare(declared: Declared, prefix: string, nesting: number): void {
    const depth = symbols.dimensionsOf(declared);
    const key = prefix + declared.name + '[]'.repeat(depth);
    const fields = symbols.fieldsOf(declared);
    if (!fields) {
      const target = { key, isCertain: true, declared, depth };
      gatherer.wanted.add(gatherer.variable(target, declared.statement));
    } else if (fields.kind === 'struct' && nesting < MOST_NESTED) {
      fields.declared.forEach((field) => declare(field, `${key}.`, nesting + 1));
    }
  }
  for (const declared of randomFields(scope)) declare(declared, '', 0);
  gatherer.gather(blocksOf(scope, symbols, []));
  finish(scope, gatherer, notes);
  return { scope, variables: inOrder(gatherer.wanted, gatherer), omissions: gatherer.omissions };
}

function gatherCall(call: Call, symbols: Symbols, notes: Notes): Group {
  const { block, subject } = call;
  let { object, targets } = call;
  if (subject && isDrawnItself(subject, block)) targets = [subject];
  else object ??= subject;
  const scope = new Scope('call', '', block.scope);
  const { chain, rest } = symbols.resolve(object ?? '', block.scope);
  if (object === 'this') scope.base = block.scope.enclosing('class');
  else if (rest.length === 0) scope.base = symbols.fieldsOf(chain[chain.length - 1]);
  if (object !== 'this' && chain.length > 0 && !scope.base && object) {
    const type = rest.length === 0 ? chain.at(-1)?.type : undefined;
    notes.add(call.span, quote(type ? lineOf(type) : object), ELSEWHERE);
  }
  const gatherer = new Gatherer(symbols);
  const inherited = scope.base ? blocksOf(scope.base, symbols, targets) : [];
  gatherer.gather([
    ...inherited.map((framed) => ({ ...framed, isBorrowed: true })),
    { block, frame: new Frame(symbols, scope, targets, object) },
  ]);
  if (scope.base) finish(scope.base, gatherer, notes);
  // The call also changes the variables whose conditions ask about those that it names.
  const all = [...gatherer.variables.values()];
  const changed = reached(gatherer.wanted, (one) => all.filter((v) => askedBy(v).includes(one)));
  const { omissions } = gatherer;
  return { scope: block.scope, call, variables: inOrder(changed, gatherer), omissions };
}

/** Whether the first argument of a macro is a variable: its constraints then name it by itself. */
function isDrawnItself(subject: string, { constraints }: ConstraintBlock): boolean {
  return constraints.some(({ span }) => {
    const paths = textOf(span).match(/[\w$]+(?:\s*(?:\.\s*[\w$]+|\[[^\]]*\]))*/g) ?? [];
    return paths.some((path) => {
      const code = path.replace(/\s+/g, '');
      return code === subject || (code.startsWith(`${subject}[`) && code.endsWith(']'));
    });
  });
}

function randomFields(scope: Scope): Declared[] {
  const all = scope.lineage().flatMap(({ declared }) => [...declared.values()]);
  return all.filter((one) => isRandom(one) && scope.field(one.name) === one);
}

/** A class has the constraints that it inherits and does not replace, and those of its `rand` objects. */
function blocksOf(
  scope: Scope,
  symbols: Symbols,
  targets: readonly string[],
  prefix = '',
  nesting = 0,
): Framed[] {
  const all = scope.lineage().flatMap(({ blocks }) => blocks);
  const winners = new Map(all.map((block) => [block.name ?? block, block]));
  // Two of one name in one scope come from pasting, and replace nothing.
  const own = all.filter((block) => winners.get(block.name ?? block)?.scope === block.scope);
  const texts = own.flatMap(({ constraints }) =>
    constraints.flatMap(({ span, guards }) => [span, ...guards.map((guard) => guard.span)]),
  );
  const words = new Set(texts.flatMap((span) => textOf(span).match(/[\w$]+/g) ?? []));
  const inner = randomFields(scope).flatMap((declared) => {
    const fields = words.has(declared.name) ? symbols.fieldsOf(declared) : undefined;
    if (!fields || fields === scope || nesting >= MOST_NESTED || targets.length > 0) return [];
    const path = `${prefix}${declared.name}${'[]'.repeat(symbols.dimensionsOf(declared))}.`;
    return blocksOf(fields, symbols, [], path, nesting + 1);
  });
  const framed = own.map((block) => {
    const frame = new Frame(symbols, block.scope, targets, undefined, prefix);
    return { block, frame, isBorrowed: nesting > 0 };
  });
  return [...inner, ...framed];
}

/** Tells what else a class does to its values. */
function finish(scope: Scope, gatherer: Gatherer, notes: Notes): void {
  for (const { header, base, baseName, afterwards } of scope.lineage()) {
    if (header && baseName && !base && !EMPTY_BASE.test(baseName)) {
      notes.add(header, quote(baseName), ELSEWHERE);
    }
    for (const span of afterwards) markAssigned(span, gatherer);
  }
}

function markAssigned(span: Span, gatherer: Gatherer): void {
  const code = withoutStrings(textOf(span));
  for (const { 1: path, index } of code.matchAll(ASSIGNMENT)) {
    const bare = path.replace(/^this\.|\[[^\]]*\]|\s/g, '');
    const keys = [...gatherer.variables.keys()].filter((key) =>
      isWithin(key.replaceAll('[]', ''), bare),
    );
    const end = code.indexOf(';', index);
    const own = { ...span, from: span.from + index, to: end < 0 ? span.to : span.from + end };
    const reason = 'Rvs cannot follow `post_randomize`';
    if (keys.length > 0) gatherer.mark({ span: own, text: lineOf(own), reason }, keys);
  }
}

/** `wanted` in the order of the text, with those that their conditions ask about before them. */
function inOrder(wanted: ReadonlySet<RandomVariable>, { variables }: Gatherer): RandomVariable[] {
  const placed = new Set<RandomVariable>();
  const pending = [...variables.values()].filter((one) => wanted.has(one)).reverse();
  for (let next; (next = pending.at(-1));) {
    const first = askedBy(next).find((one) => !placed.has(one));
    if (first) pending.push(first);
    else placed.add(pending.pop() ?? next);
  }
  return [...placed];
}
