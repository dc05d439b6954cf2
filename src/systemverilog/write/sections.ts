import type { Dialect } from '../../model/settings.js';
import { quote, textOf, type Span } from '../../syntax/source.js';
import type { Notes } from '../notes.js';
import { lineOf, operatorOf, type Node } from '../read/parse.js';
import type { Randcase } from '../read/readScopes.js';
import type { Scope } from '../read/scope.js';
import type { Group } from '../rules/gatherVariables.js';
import { readWeight } from '../rules/readSet.js';
import { askedBy, type Omission, type RandomVariable } from '../rules/variable.js';
import { findView } from '../rules/views.js';
import { attempt, Unsupported } from '../unsupported.js';
import type { Assumptions } from '../values/assumptions.js';
import { COMPARISON, Expressions } from '../values/expressions.js';
import { Names, plainName } from '../values/names.js';
import type { Symbols } from '../values/symbols.js';
import { typeOfWidth, type Type } from '../values/type.js';
import { fitWeights } from '../lists/fitWeights.js';
import type { EntryText } from '../lists/layout.js';
import { BranchWriter } from './writeBranch.js';
import { VariableWriter, type Definition, type Named } from './writeVariable.js';

/** A variable of a class or a module, as a question may name it. */
export interface Converted extends Pick<Named, 'name' | 'type'> {
  readonly scope: Scope;
  readonly key: string;
  /** It takes every value of its type. */
  readonly isFree: boolean;
  readonly isIncomplete: boolean;
}

/** What one class, one call or one `randcase` becomes. */
export interface Section {
  readonly span?: Span;
  readonly title?: string;
  /** The struct that holds its definitions. */
  readonly struct?: string;
  readonly branches?: { readonly name: string; readonly members: readonly EntryText[] };
  readonly definitions: readonly Definition[];
  /** Of those, the variables that the text has. */
  readonly names: readonly string[];
  readonly converted?: readonly Converted[];
  readonly omissions: readonly Omission[];
}

export class SectionWriter {
  private readonly branchWriter: BranchWriter;
  /** The names of variables outside any struct. */
  private readonly plain = new Set<string>();

  constructor(
    private readonly symbols: Symbols,
    private readonly assumptions: Assumptions,
    private readonly notes: Notes,
    dialect: Dialect,
  ) {
    this.branchWriter = new BranchWriter(symbols, dialect);
  }

  /** Every variable gets its name first, so that no constant takes it. */
  writeGroups(groups: readonly Group[]): Section[] {
    const named = groups.map((group) => this.named(group));
    return groups.map((group, i) => this.writeGroup(group, named[i]));
  }

  writeRandcase({ span, scope, items }: Randcase): Section {
    const { symbols, assumptions } = this;
    const task = scope.enclosing('task')?.name;
    const expressions = new Expressions(symbols, scope);
    const weights = attempt(() =>
      items.map(({ weight, span: own }) => {
        if (!weight) throw new Unsupported(`${quote(textOf(own))} could not be read`);
        return readWeight(weight, expressions, assumptions);
      }),
    );
    const name = symbols.names.free(task ? `${plainName(task)}_choice` : 'choice');
    const enumName = symbols.names.free(`${name}_e`);
    const taken = new Names(new Set());
    const members = items.map(({ action }, i) => ({
      text: taken.free(plainName(action || `branch_${i + 1}`)),
    }));
    const list = attempt(() => {
      if (weights instanceof Unsupported) throw weights;
      if (weights.every(({ open, value }) => !open && value === 0n))
        throw new Unsupported('it has no weight above 0');
      assumptions.admit(weights);
      return fitWeights(
        weights.map((weight, i) => ({
          text: `${enumName}::${members[i].text}`,
          span: items[i].span,
          weight,
        })),
      );
    });
    const title = task && `randcase in ${task}`;
    if (list instanceof Unsupported) {
      const omissions = [{ span, text: 'randcase', reason: list.message }];
      return { span, title, definitions: [], names: [], omissions };
    }
    const definitions = [{ name, list, spans: [span] }];
    return {
      span,
      title,
      branches: { name: enumName, members },
      definitions,
      names: [name],
      omissions: [],
    };
  }

  private named({ scope, call, variables }: Group): Named[] {
    const { names } = this.symbols;
    const asked = new Set(variables.flatMap(askedBy));
    const own = new Set<string>();
    const owner =
      call &&
      [call.object, call.subject, scope.enclosing('task')?.name].find(
        (one) => one && one !== 'this' && !variables.some(({ key }) => key === one),
      );
    return variables.flatMap((variable) => {
      const type = this.typeOf(variable, scope);
      const isAsked = asked.has(variable);
      const { declared, rules, expression, key } = variable;
      if (declared?.type && !type) {
        const predicate = '{is no integer or enum|are no integers or enums} in this text';
        this.notes.add(declared.statement, quote(lineOf(declared.type)), predicate);
      }
      if (!type && rules.length === 0 && !isAsked) return [];
      const wanted = plainName(expression ? textOf(expression) : key).slice(0, 60);
      let name: string;
      if (call)
        name = owner ? names.free(wanted, `${plainName(owner)}_${wanted}`) : names.free(wanted);
      else name = own.has(wanted) ? names.free(wanted) : names.shared(wanted);
      own.add(name);
      return { variable, name, type, isAsked };
    });
  }

  private typeOf(
    { declared, depth, expression, rules }: RandomVariable,
    scope: Scope,
  ): Type | undefined {
    const { symbols } = this;
    if (expression) {
      if (expression.type === 'Inside' || COMPARISON.test(operatorOf(expression)))
        return typeOfWidth(1);
      const isSubject = (node: Node): boolean => node === expression.children[0];
      return findView(
        [expression],
        isSubject,
        undefined,
        new Expressions(symbols, rules[0]?.scope ?? scope),
      )?.type;
    }
    const read = declared && attempt(() => symbols.typeOf(declared));
    if (!declared || !read || read instanceof Unsupported) return undefined;
    let type = read;
    for (let i = symbols.dimensionsOf(declared); i < depth; i++)
      type = type.element ?? typeOfWidth(1);
    return type;
  }

  /** A class whose names are taken, as by the class that it extends, becomes a struct. */
  private writeGroup({ scope, call, omissions }: Group, variables: readonly Named[]): Section {
    const { symbols, branchWriter, assumptions, plain } = this;
    const clashes = !call && variables.some(({ name }) => plain.has(name));
    const struct = clashes ? symbols.names.free(plainName(scope.name)) : undefined;
    const writer = new VariableWriter(symbols, branchWriter, assumptions, clashes);
    const all = variables.map((variable) => writer.write(variable));
    const converted = variables.flatMap(({ variable: { key, rules }, type }, i) =>
      all[i].slice(-1).map(({ name: own, lacks = [] }) => {
        const name = struct ? `${struct}::${own}` : own;
        return {
          scope,
          key,
          name,
          type,
          isFree: rules.length === 0,
          isIncomplete: lacks.length > 0,
        };
      }),
    );
    const names = converted.map(({ name }) => name);
    if (!struct) for (const name of names) plain.add(name);
    const task = scope.enclosing('task')?.name;
    const object = call?.object ?? (call?.targets.length === 0 ? call.subject : undefined);
    let title: string | undefined;
    if (call && (task || plain.size > names.length)) {
      title = `${object ? `${object}.` : 'std::'}randomize() with${task ? `, in ${task}` : ''}`;
    } else if (!call && scope.name && (scope.kind === 'class' || scope.kind === 'file' || struct)) {
      title = `${scope.kind === 'file' ? 'macro' : scope.kind} ${scope.name}${scope.baseName ? ` extends ${scope.baseName}` : ''}`;
    }
    const span = call?.span ?? scope.header;
    return {
      span,
      title,
      struct,
      definitions: all.flat(),
      names,
      converted: call ? [] : converted,
      omissions: [...omissions, ...writer.omissions],
    };
  }
}
