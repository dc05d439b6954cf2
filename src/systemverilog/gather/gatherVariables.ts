import { quote, textOf } from '../../syntax/source.js';
import { connected } from '../connected.js';
import type { Notes } from '../notes.js';
import { lineOf } from '../read/parse.js';
import { DEFAULT_PARAMETERS, type Call, type Scopes } from '../read/readScopes.js';
import { isRandom, Scope, type ConstraintBlock, type Declared } from '../read/scope.js';
import type { Symbols } from '../values/symbols.js';
import { writesOf, type Write } from './afterwards.js';
import { anyElement, EMPTY_BASE, Frame } from './frame.js';
import { Gatherer, type Framed } from './gatherer.js';
import type { Assignment, BoundConstraint, Omission, RandomVariable } from './variable.js';

/** What one class or one call draws. */
export interface Group {
  readonly scope: Scope;
  readonly call?: Call;
  readonly variables: readonly RandomVariable[];
  /** In the order of their priority, the lowest first. */
  readonly constraints: readonly BoundConstraint[];
  /** The keys of each `solve … before`. */
  readonly orders: readonly (readonly [string, string])[];
  readonly assignments: readonly Assignment[];
  readonly omissions: readonly Omission[];
  /** Its class, or one that it extends, is not in the text. */
  readonly isPartial: boolean;
}

/** An object that is randomized, and the path to it, with its dot. */
interface Instance {
  readonly owner: Scope;
  readonly prefix: string;
}

/** `rand` objects and structs are followed no deeper. */
const MOST_NESTED = 3;

const ELSEWHERE = 'not in this text, and may have more constraints';

export function gatherVariables(
  { scopes, calls }: Scopes,
  symbols: Symbols,
  notes: Notes,
): Group[] {
  const draws = ({ blocks, declared }: Scope): boolean =>
    blocks.length > 0 || [...declared.values()].some(isRandom);
  const changes = ({ base, methods }: Scope): boolean =>
    methods.has('post_randomize') && base?.lineage().some(draws) === true;
  return [
    ...scopes
      .filter((scope) => draws(scope) || changes(scope))
      .map((scope) => gatherClass(scope, symbols, notes)),
    ...calls.map((call) => gatherCall(call, symbols, notes)),
  ];
}

function gatherClass(scope: Scope, symbols: Symbols, notes: Notes): Group {
  const gatherer = new Gatherer(symbols, memoriesOf(scope, symbols));
  function declare(declared: Declared, prefix: string, nesting: number): void {
    const depth = symbols.dimensionsOf(declared);
    const key = prefix + declared.name + '[]'.repeat(depth);
    const fields = symbols.fieldsOf(declared);
    if (!fields) {
      const target = { key, isCertain: true, declared, depth };
      gatherer.wanted.add(gatherer.variable(target, declared.statement));
    } else if (fields.kind === 'struct' && nesting < MOST_NESTED) {
      for (const field of fields.declared.values()) {
        if (field.kind !== 'plain') declare(field, `${key}.`, nesting + 1);
      }
    }
  }
  for (const declared of randomFields(scope)) declare(declared, '', 0);
  const objects = objectsIn({ owner: scope, prefix: '' }, symbols, []);
  gatherer.gather(objects.flatMap((one) => framedOf(one, symbols, [])));
  return { scope, ...finish(objects, gatherer, [], notes) };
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
  const isAbsent = object !== undefined && object !== 'this' && !scope.base;
  if (object && isAbsent) {
    const type = rest.length === 0 ? chain.at(-1)?.type : undefined;
    if (type) notes.add(call.span, quote(lineOf(type)), `{is|are} ${ELSEWHERE}`);
    else
      notes.add(
        call.span,
        quote(object),
        `{has a class that is|have classes that are} ${ELSEWHERE}`,
      );
  }
  const { statement, type: written } = chain.at(-1) ?? {};
  if (scope.base && written && statement && textOf(statement).includes('#'))
    notes.add(statement, quote(scope.base.name), DEFAULT_PARAMETERS);
  const gatherer = new Gatherer(symbols, scope.base ? memoriesOf(scope.base, symbols) : []);
  const all = scope.base ? objectsIn({ owner: scope.base, prefix: '' }, symbols, [block]) : [];
  const objects = targets.length > 0 ? all.slice(-1) : all;
  gatherer.gather([
    ...objects
      .flatMap((one) => framedOf(one, symbols, targets))
      .map((one) => ({ ...one, isBorrowed: true })),
    { block, frame: new Frame(symbols, scope, { targets, object, only: call.only }) },
  ]);
  const found = finish(objects, gatherer, targets, notes);
  return { ...found, scope: block.scope, call, isPartial: found.isPartial || isAbsent };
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

/** The fields that start at 0, as a `.prev` does, and that only one plain assignment changes. */
function memoriesOf(owner: Scope, symbols: Symbols): Declared[] {
  const writes = [...writesOf(owner, 'pre_randomize'), ...writesOf(owner, 'post_randomize')];
  return writesOf(owner, 'post_randomize').flatMap(({ path, value }) => {
    const field =
      value && writes.filter((one) => one.path === path).length === 1
        ? owner.field(path)
        : undefined;
    const isZero = !field?.value || /^(?:\d*'[a-z]?)?0+$/i.test(lineOf(field.value));
    return field?.kind === 'plain' && isZero && symbols.dimensionsOf(field) === 0 ? field : [];
  });
}

function randomFields(scope: Scope): Declared[] {
  const all = scope.lineage().flatMap(({ declared }) => [...declared.values()]);
  return all.filter((one) => isRandom(one) && scope.field(one.name) === one);
}

/** A class has the constraints that it inherits and does not replace. */
function blocksOf(scope: Scope): ConstraintBlock[] {
  const all = scope.lineage().flatMap(({ blocks }) => blocks);
  const winners = new Map(all.map((block) => [block.name ?? block, block]));
  // Two of one name in one scope come from pasting, and replace nothing.
  return all.filter((block) => winners.get(block.name ?? block)?.scope === block.scope);
}

/** The `rand` objects in one that its constraints or the `outer` ones name, the innermost first, and then itself. */
function objectsIn(
  object: Instance,
  symbols: Symbols,
  outer: readonly ConstraintBlock[],
): Instance[] {
  const { owner, prefix } = object;
  const blocks = [...outer, ...blocksOf(owner)];
  const spans = blocks.flatMap(({ constraints }) =>
    constraints.flatMap(({ span, guards }) => [span, ...guards.map((guard) => guard.span)]),
  );
  const words = new Set(spans.flatMap((span) => textOf(span).match(/[\w$]+/g) ?? []));
  const inner = randomFields(owner).flatMap((declared) => {
    const fields = words.has(declared.name) ? symbols.fieldsOf(declared) : undefined;
    if (!fields || fields === owner || prefix.split('.').length > MOST_NESTED) return [];
    const path = `${prefix}${declared.name}${'[]'.repeat(symbols.dimensionsOf(declared))}.`;
    return objectsIn({ owner: fields, prefix: path }, symbols, blocks);
  });
  return [...inner, object];
}

function framedOf(
  { owner, prefix }: Instance,
  symbols: Symbols,
  targets: readonly string[],
): Framed[] {
  return blocksOf(owner).map((block) => {
    return {
      block,
      frame: new Frame(symbols, block.scope, { targets, owner, prefix }),
      isBorrowed: prefix !== '',
    };
  });
}

/** Adds what the objects' classes do around their constraints, and keeps the variables that matter. */
function finish(
  objects: readonly Instance[],
  gatherer: Gatherer,
  targets: readonly string[],
  notes: Notes,
): Omit<Group, 'scope' | 'call'> {
  let isPartial = false;
  for (const { owner, prefix } of objects) {
    const [{ header, baseName }] = owner.lineage();
    if (header && baseName && !EMPTY_BASE.test(baseName)) {
      notes.add(header, quote(baseName), `{is|are} ${ELSEWHERE}`);
      isPartial = true;
    }
    const [before, after] = ['pre_randomize', 'post_randomize'].map((name) =>
      writesOf(owner, name),
    );
    // The assignments of an inner object are marked, and not followed.
    const inside = ({ span, path }: Write): Write => ({
      span,
      path: (prefix.replaceAll('[]', '') + path).replace(/\.$/, ''),
    });
    gatherer.follow(prefix ? after.map(inside) : after, targets);
    gatherer.markChanging([...before, ...after]);
  }
  const { wanted, orders, omissions, constraints, assignments } = gatherer;
  const all = [...gatherer.variables.values()];
  const links = [
    ...constraints.map(({ draws }) => [...draws.values()]),
    ...assignments.map(({ draws, variable }) => [variable, ...draws.values()]),
    ...all.map((one) => [one, gatherer.variables.get(anyElement(one.key)) ?? one]),
  ];
  const kept = new Set(
    connected(all, links)
      .filter((set) => set.some((one) => wanted.has(one)))
      .flat(),
  );
  return {
    variables: all.filter((one) => kept.has(one)),
    constraints: constraints.filter(({ draws }) =>
      [...draws.values()].some((one) => kept.has(one)),
    ),
    assignments: assignments.filter(({ variable }) => kept.has(variable)),
    ...{ orders, omissions, isPartial },
  };
}
