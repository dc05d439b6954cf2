import { constantOf } from '../../program/constants.js';
import { lookUp } from '../../program/symbols.js';
import { belowNormal } from '../../random/shapes.js';
import type { Expression, RangeExpression } from '../../syntax/ast.js';
import { replaceWith, warning, type Diagnostic, type Fix } from '../../syntax/diagnostic.js';
import { within } from '../../syntax/partsOf.js';
import { quote, textOf } from '../../syntax/source.js';
import type { BuildSite } from '../buildContext.js';
import { StreamBounds } from '../streamBounds.js';
import type { CrateSequence } from '../streams/crateSequence.js';
import { plainly, type ShapeTable } from '../streams/shape.js';
import type { Stream } from '../streams/stream.js';

interface Advice {
  readonly live: string;
  readonly fix?: Fix;
}

/** A program is built again for each seed of an estimate, and the advice stays the same. */
const advised = new WeakMap<Expression, Advice>();

/** `value` was drawn from `stream`, which was built from `node`. */
export function frozenLimit(
  site: BuildSite,
  what: 'limit' | 'weight',
  node: Expression,
  stream: Stream,
  value: number,
): Diagnostic | undefined {
  if (!stream.traits.varies) return undefined;
  const advice = advised.get(node) ?? (what === 'limit' ? adviseRule(site, node, stream) : CHOOSE);
  advised.set(node, advice);
  const message = `this ${what} can vary, but is drawn only once (with this seed it is ${value}): to follow it at every draw, ${advice.live}; if once is meant, put it in \`Once(…)\``;
  return warning('frozen-limit', node, message, advice.fix);
}

const CHOOSE: Advice = { live: 'choose between lists, as in `c ? r{9: a, 1: b} : r{a, b}`' };

function adviseRule(site: BuildSite, limit: Expression, stream: Stream): Advice {
  const meant = asRule(site, limit, stream);
  const live = `add a rule to the widest range, as in ${quote(meant ?? 'x = [0, 255] where x <= n;')}`;
  return { live, fix: meant ? replaceWith(site.owner.definition.expression, meant) : undefined };
}

const ARITHMETIC = ['number', 'name', 'prev', 'group', 'unary', 'binary'];
/** Bounds take a walk through all that a limit reads, so only the first warnings get a fix. */
const MOST_FIXES = 20;
/** One try in so many passes at worst, which is short of a rare rule. */
const MOST_TRIES = 10_000;

/**
 * The range with a rule in place of its `limit`. That is safe where the range is the whole definition,
 * its other limit is a constant that this one never crosses, and the row draws first what this one names.
 */
function asRule(site: BuildSite, limit: Expression, stream: Stream): string | undefined {
  const { owner, context } = site;
  const { name, expression: range } = owner.definition;
  if (site.inCrateDialect || context.warnings.list.length >= MOST_FIXES) return undefined;
  if (range.kind !== 'range' || ![range.first, range.second].includes(limit)) return undefined;
  const onlyLooks = within([limit]).every((part) => {
    const symbol = part.kind === 'name' ? lookUp(context.program, part.name, owner) : undefined;
    return symbol?.kind === 'variable'
      ? symbol.index < owner.index
      : ARITHMETIC.includes(part.kind);
  });
  const other = limit === range.first ? range.second : range.first;
  const fixed = constantOf(other, { symbols: context.program.symbols, struct: owner.struct });
  if (!onlyLooks || fixed === undefined || stream.traits.remembers || stream.traits.frozen)
    return undefined;

  const { low, high } = new StreamBounds('long run').of(stream);
  const above = low >= fixed;
  const [widest, narrowest] = above ? [high, low] : [low, high];
  const tries = (Math.abs(widest - fixed) + 1) / (Math.abs(narrowest - fixed) + 1);
  if ((!above && high > fixed) || tries > MOST_TRIES) return undefined;
  const written = /0x/i.test(textOf(range)) ? `0x${widest.toString(16)}` : widest;
  const limits = above ? [textOf(other), written] : [written, textOf(other)];
  return `[${limits.join(', ')}] where ${name.name} ${above ? '<=' : '>='} ${textOf(limit)}`;
}

export function equalLimits(
  node: RangeExpression,
  limit: number,
  value: number,
): Diagnostic | undefined {
  if (limit === value) return undefined;
  const message = `in rvs-0.5 a range with equal limits yields ${value}, not ${limit}`;
  return warning('equal-limits', node, message);
}

/** The sequence has just drawn its arguments. */
export function runawaySequence(sequence: CrateSequence): Diagnostic | undefined {
  if (sequence.args.some(({ traits }) => traits.varies)) return undefined;
  const first = sequence.value >>> 0;
  const distance = (sequence.last >>> 0) - first;
  const { increment } = sequence;
  if (distance === 0) return undefined;
  const away = distance * increment < 0;
  const stop = first + Math.ceil(distance / increment) * increment;
  if (!away && stop >= 0 && stop < 2 ** 32) return undefined;
  const cause = away
    ? `the increment, ${increment}, points away from the last value`
    : `steps of ${increment} miss the last value and wrap around`;
  const message = `${cause}, so this sequence does not stop where it says (in rvs-0.5 the arguments are first, last, increment)`;
  return warning('runaway-sequence', sequence.node, message);
}

export function clipped({ owner }: BuildSite, { node, args }: ShapeTable): Diagnostic | undefined {
  const [mean, deviation] = args;
  const lost = node.name === 'Normal' && deviation > 0 ? belowNormal((-0.5 - mean) / deviation) : 0;
  if (lost <= 0.001) return undefined;
  const shift = Math.ceil(10 * deviation);
  const meant = `Normal(${plainly(Number((mean + shift).toPrecision(15)))}, ${plainly(deviation)}) - ${shift}`;
  const message = `${Number((100 * lost).toPrecision(2))}% of this bell lies below 0 and is left out, which raises its mean; for values on both sides of zero, write ${quote(meant)}`;
  const whole = node === owner.definition.expression;
  return warning('clipped', node, message, replaceWith(node, whole ? meant : `(${meant})`));
}
