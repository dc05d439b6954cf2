import { quote, textOf } from '../../syntax/source.js';
import type { Notes } from '../notes.js';
import { codeOf } from '../read/parse.js';
import type { Scope, Statement } from '../read/scope.js';
import { splitAt, tokenOf } from '../read/statements.js';
import { anyElement } from '../gather/frame.js';
import type { Symbols } from '../values/symbols.js';
import type { Converted } from '../write/sections.js';
import type { Covergroup } from './readCovergroup.js';

/** A variable, and the path to the object whose field it is. */
export type Match = Converted & { readonly object: string };

/** Finds the converted variables that the names in one covergroup stand for. */
export class Matcher {
  /** The calls of its `sample`. */
  private readonly calls: { at: number; scope: Scope; given: string[] }[];

  constructor(
    readonly group: Covergroup,
    private readonly statements: readonly Statement[],
    private readonly converted: readonly Converted[],
    readonly symbols: Symbols,
    private readonly notes: Notes,
  ) {
    this.calls = statements.flatMap(({ pieces, scope }, at) =>
      pieces.flatMap((piece, i) => {
        if (tokenOf(piece) !== 'sample') return [];
        const [dot, object] = [3, 2].map((back) => tokenOf(pieces[i - back]));
        const type = symbols.declaration(object, scope)?.type;
        const isInReach =
          type ?? (dot === '.' || scope.searched().includes(group.scope.around()[1]));
        if (!isInReach || (type ? codeOf(type) : object) !== group.name) return [];
        const lists = splitAt(',', pieces[i + 1]?.children ?? []);
        return { at, scope, given: lists.map((list) => list.map(codeOf).join('')) };
      }),
    );
  }

  /** Whether its event has an `iff`, or an `if` comes before a call of `sample` in its task. */
  mayPassOverItems(): boolean {
    const isIf = ({ pieces }: Statement): boolean => tokenOf(pieces[0]) === 'if';
    const taskOf = (scope: Scope): Scope | undefined =>
      scope.enclosing('task') ?? scope.enclosing('module');
    return (
      /\biff\b/.test(textOf(this.group)) ||
      this.calls.some(({ at, scope }) =>
        this.statements
          .slice(0, at + 1)
          .some((one) => isIf(one) && taskOf(one.scope) === taskOf(scope)),
      )
    );
  }

  /** Undefined where the path is no converted variable, or may be any of several. */
  match(path: string): Match | undefined {
    const { group, calls, symbols } = this;
    const place = group.sampleArguments.indexOf(path);
    const declared = group.scope.declared.get(path);
    if (!declared || place < 0) return this.field(path, group.scope);
    const given = calls.map(({ given, scope }) => this.field(given[place] ?? '', scope));
    const first = calls.length > 0 ? given[0] : this.guess(path, '', path);
    if (!first || given.some((other) => other?.name !== first.name)) return undefined;
    // The argument's type makes the automatic bins. A narrower one would change the value.
    const [type, own] = [symbols.typeOf(declared), first.type];
    const isSame = type?.width === own?.width && type?.signed === own?.signed;
    if (type && own && !isSame && (type.width <= own.width || (own.signed && !type.signed)))
      return undefined;
    return { ...first, type, isFree: first.isFree && isSame && type?.enumName === own?.enumName };
  }

  /** A variable of a class or a module around `scope`, or a field of an object. */
  private field(path: string, scope: Scope): Match | undefined {
    const { chain } = this.symbols.resolve(path, scope);
    const steps = path.replace(/^this\./, '').split('.');
    const around = scope
      .around()
      .filter((one) => !chain[0] || one.lineage().includes(chain[0].scope));
    const holders = [around, ...chain.map((one) => [this.symbols.fieldsOf(one) ?? []].flat())];
    for (const [i, scopes] of holders.entries()) {
      const [object, key] = [steps.slice(0, i).join('.'), steps.slice(i).join('.')];
      const lineage = scopes.flatMap((one) => one.lineage().reverse());
      const own = lineage.flatMap((holder) => this.converted.filter((one) => one.scope === holder));
      const found = own.find((one) => one.key === key);
      if (found) return { ...found, object };
      // All the elements of an array have one variable, so no two can be in a row.
      const element = own.find((one) => one.key === anyElement(key));
      if (element) return { ...element, object: path };
    }
    // The text may lack the item's handle, or give it UVM's type `T`. These names are no item's.
    const isUnknown = chain.length === 0 || (chain[0].type && codeOf(chain[0].type) === 'T');
    if (!isUnknown || /(?:if|intf|dut|uut|bfm|bus|cb|tb|top)\d*$/i.test(steps[0])) return undefined;
    return this.guess(path, steps[0], steps.slice(1).join('.'));
  }

  private guess(path: string, object: string, key: string): Match | undefined {
    const [found, other] = this.converted.filter((one) => one.key === key);
    if (!found || other) return undefined;
    this.notes.add(this.group, quote(path), '{is|are} matched to the item by name alone');
    return { ...found, object };
  }
}
