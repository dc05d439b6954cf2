import { stepsOf } from '../read/parse.js';
import { isRandom, type Declared, type Scope } from '../read/scope.js';
import type { Symbols } from '../values/symbols.js';

/** What a path in a constraint may be a draw of. */
export interface Located {
  /** The path from what is randomized, with `[]` for each index of a `foreach`. */
  readonly key: string;
  /** Where not, it is random only if some constraint is about it. */
  readonly isCertain: boolean;
  /** The declaration of its last name, and how many indexes follow that. */
  readonly declared?: Declared;
  readonly depth: number;
  /** It is a whole array, object or struct, or a sum of one. */
  readonly isCompound?: boolean;
  /** It is in something that is declared `rand`. */
  readonly isOwned?: boolean;
  /** It may as well be something of the caller's. */
  readonly isCallers?: boolean;
  /** It is not random, but `post_randomize` sets it for the next call. */
  readonly isMemory?: boolean;
}

/** These methods make one value of all the elements of an array. */
const REDUCTION = /\.(?:sum|product|and|or|xor|min|max)$/;

/** The base classes of the methodologies have nothing random. */
export const EMPTY_BASE = /^(?:[uo]vm|vmm)_/;

/** What is randomized, as some constraints see it. */
export interface Randomized {
  /** What a call lists. Nothing else is random then. */
  readonly targets?: readonly string[];
  /** The path of a call's object, for that call's own constraints. */
  readonly object?: string;
  /** What follows `with` in parentheses. No other name is the object's then. */
  readonly only?: readonly string[];
  /** The class of the object, which may extend the one that has the constraints. */
  readonly owner?: Scope;
  /** The path to a `rand` object whose constraints these are, with its dot. */
  readonly prefix?: string;
}

/** Where some constraints stand, and so which of the names in them are random. */
export class Frame {
  constructor(
    private readonly symbols: Symbols,
    readonly scope: Scope,
    readonly randomized: Randomized,
  ) {}

  /** Undefined where the path is not random. */
  locate(written: string, indexes: readonly string[]): Located | undefined {
    const { symbols, scope } = this;
    const { targets = [], object, only, owner, prefix = '' } = this.randomized;
    const isOwn = object !== undefined && written.startsWith(`${object}.`);
    const bare = isOwn
      ? written.slice(object.length + 1)
      : written.replace(/^(?:this|super)\./, '');
    const path = bare.replace(REDUCTION, '');
    const steps = stepsOf(path);
    if (/^[`$]|::/.test(steps[0]) || indexes.includes(path)) return undefined;
    if (symbols.isMember(path, scope)) return undefined;
    const general = steps.map((step) => (indexes.includes(step.slice(1, -1)) ? '[]' : step));
    if (only && !isOwn && !only.includes(steps[0])) return undefined;
    const isListed = targets.some((target) => isWithin(path, target.replace(/^this\./, '')));
    if (targets.length > 0 && !isListed) return undefined;

    const { chain, depth, rest } = symbols.resolve(path, scope);
    // A class that declares a name again has two variables.
    const isHidden =
      chain[0]?.scope.kind === 'class' && (owner?.field(steps[0]) ?? chain[0]) !== chain[0];
    const key =
      prefix +
      (isHidden ? `${chain[0].scope.name}_` : '') +
      general.join('.').replaceAll('.[', '[');
    const isCompound = path !== bare;
    if (chain.some(({ kind }) => kind === 'parameter' || kind === 'typedef')) return undefined;
    if (object !== undefined && !scope.base?.field(steps[0])) {
      const furthest = scope.base?.lineage()[0];
      const isKnown = furthest && EMPTY_BASE.test(furthest.baseName ?? 'uvm_');
      const isCallers = chain.length > 0 && !isOwn;
      if (isKnown && isCallers) return undefined;
      return { key, isCertain: isOwn && isListed, depth: 0, isCompound, isCallers };
    }
    // Outside a class, the text may be the constraints of a call on plain variables.
    const mayBePlain = scope.kind !== 'class' && scope.kind !== 'call';
    const isDrawn = (one: Declared, i: number): boolean =>
      isRandom(one) || one.kind === 'field' || (isListed && (i === 0 || targets.includes(path)));
    const drawn = chain.every(isDrawn);
    if (!drawn && !(mayBePlain && chain[0].kind === 'plain')) return undefined;
    const declared = rest.length === 0 ? chain.at(-1) : undefined;
    if (!declared) {
      const isOwned = drawn && chain.length > 0;
      const isCertain = isSize(key)
        ? isOwned && rest.length === 1 && depth < symbols.dimensionsOf(chain[chain.length - 1])
        : isListed;
      return { key, isCertain, isOwned, depth: 0, isCompound };
    }
    const isHolder =
      depth < symbols.dimensionsOf(declared) || symbols.fieldsOf(declared) !== undefined;
    return { key, isCertain: drawn, declared, depth, isCompound: isCompound || isHolder };
  }
}

export function isSize(key: string): boolean {
  return key.endsWith('.size');
}

/** Whether `inner` is `outer`, or a field or an element of it. */
export function isWithin(inner: string, outer: string): boolean {
  return inner.startsWith(outer) && /^$|^[.[]/.test(inner.slice(outer.length));
}

/** The key of any element, for that of a certain one. */
export function anyElement(key: string): string {
  if (!key.includes('[')) return key;
  const steps = stepsOf(key).map((step) => (step.startsWith('[') ? '[]' : `.${step}`));
  return steps.join('').slice(1);
}

/** Whether two keys may name the same bits. */
export function mayMeet(a: string, b: string): boolean {
  const [x, y] = [anyElement(a), anyElement(b)];
  return isWithin(x, y) || isWithin(y, x);
}
