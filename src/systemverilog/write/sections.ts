import type { Budget } from '../../analysis/shares/budget.js';
import type { Dialect } from '../../model/settings.js';
import type { Span } from '../../syntax/source.js';
import type { Group } from '../gather/gatherVariables.js';
import type { Omission } from '../gather/variable.js';
import type { EntryText } from '../lists/layout.js';
import { writeDist } from '../lists/writeDist.js';
import type { Scope } from '../read/scope.js';
import { withAssignments } from '../solve/assignments.js';
import { narrow } from '../solve/narrow.js';
import { solve } from '../solve/solve.js';
import { namesOf, type Step } from '../solve/steps.js';
import { conditionOf, type Clause, type Named, type Problem } from '../translate/problem.js';
import { attempt, Unsupported } from '../unsupported.js';
import type { Assumptions } from '../values/assumptions.js';
import { all, membersOf } from '../values/conditions.js';
import { plainName } from '../values/names.js';
import type { Symbols } from '../values/symbols.js';
import type { Type } from '../values/type.js';
import { labelOf, textWith, TreeWriter, type Definition } from './definitions.js';

/** A variable of a class or a module, as a question may name it. */
export interface Converted {
  readonly scope: Scope;
  readonly key: string;
  readonly name: string;
  readonly type: Type | undefined;
  /** It takes every value of its type. */
  readonly isFree: boolean;
  readonly isIncomplete: boolean;
}

/** Definitions that stand by themselves, or the fields and rules of a struct. */
export interface Block {
  readonly struct?: string;
  readonly definitions: Definition[];
  readonly rules?: readonly string[];
}

/** What one class, one call or one `randcase` becomes. */
export interface Section {
  readonly span?: Span;
  readonly title?: string;
  readonly group?: Group;
  readonly branches?: { readonly name: string; readonly members: readonly EntryText[] };
  readonly blocks: readonly Block[];
  /** The variables that the text has, as they are named from outside. */
  readonly names: readonly string[];
  readonly converted?: readonly Converted[];
  readonly omissions: readonly Omission[];
}

/** A group with its names, and its constraints in the terms of Rvs. */
export interface Prepared {
  readonly group: Group;
  readonly named: readonly Named[];
  readonly problem: Problem;
}

export class SectionWriter {
  private readonly trees: TreeWriter;
  /** The names that the variables of earlier groups have, in a struct or not. */
  private readonly taken = new Set<string>();

  /** `defined` are the names of the program around the result. */
  constructor(
    private readonly symbols: Symbols,
    private readonly assumptions: Assumptions,
    private readonly budget: Budget,
    private readonly defined: readonly string[],
    dialect: Dialect,
  ) {
    this.trees = new TreeWriter(dialect);
  }

  write({ group, named, problem }: Prepared): Section {
    const { scope, call } = group;
    const solved = solve(problem, this.budget, this.assumptions);
    const { steps, lacks, rivals } = withAssignments(solved, problem, (name) =>
      this.symbols.names.free(`${name}_drawn`),
    );
    const places = this.placesOf(group, steps);
    const seenFrom =
      (struct?: string) =>
      (name: string): string => {
        const place = places.get(name) ?? { name };
        return place.struct && place.struct !== struct
          ? `${place.struct}::${place.name}`
          : place.name;
      };
    const blocks: Block[] = [];
    for (const { drawings, rules } of steps) {
      const { struct } = places.get(drawings[0].variable.name) ?? {};
      const nameOf = seenFrom(struct);
      const definitions = drawings.map(({ variable, tree, remarks }): Definition => {
        const { name, source } = variable;
        const written = this.trees.write(variable, tree, nameOf);
        const origins = problem.clauses.flatMap(({ body, origin }) =>
          body.draws.includes(name) ? origin.span : [],
        );
        return {
          ...written,
          name: nameOf(name),
          label: labelOf(variable, named.find((one) => one.source === source)?.type?.width),
          spans: [...(source.declared ? [source.span] : []), ...origins],
          remarks: [...(problem.remarks.get(name) ?? []), ...remarks, ...written.remarks],
          lacks: [...(lacks.get(name) ?? []), ...source.lacksAfterwards],
        };
      });
      const conditions =
        rules.length > 0 ? membersOf('all', textWith(all(rules.map(conditionOf)), nameOf)) : [];
      const last = blocks.at(-1);
      if (drawings.length > 1)
        blocks.push({ struct, definitions, rules: conditions.map(({ text }) => text) });
      else if (last && last.struct === struct)
        last.definitions.push({ ...definitions[0], rule: conditions });
      else blocks.push({ struct, definitions: [{ ...definitions[0], rule: conditions }] });
    }
    blocks.push({ definitions: rivals.flatMap((clause) => this.rivalOf(clause, problem)) });

    const converted = named.map(({ source, type, names }): Converted => {
      const isNamed = (one: { draws: readonly string[] }): boolean =>
        names.some((name) => one.draws.includes(name));
      const isFree =
        !problem.clauses.some(isNamed) &&
        !problem.assignments.some(({ name }) => name === names[0]);
      const isIncomplete =
        names.some((name) => lacks.get(name)?.length) || source.lacksAfterwards.length > 0;
      return { scope, key: source.key, name: seenFrom()(names[0]), type, isFree, isIncomplete };
    });
    const names = problem.variables.map(({ name }) => seenFrom()(name));
    const title = titleOf(
      group,
      this.taken.size > 0,
      blocks.some(({ struct }) => struct),
    );
    for (const { name } of problem.variables) this.taken.add(name);
    const own = blocks.flatMap(({ definitions }) => definitions.flatMap((one) => one.lacks ?? []));
    const omissions = [...new Set([...group.omissions, ...own])];
    return {
      span: call?.span ?? scope.header,
      title,
      group,
      blocks,
      names,
      converted: call ? [] : converted,
      omissions,
    };
  }

  /**
   * Variables that are drawn together are a struct. So is a class whose names are taken, as by the class
   * that it extends. Structs do not nest, so such a class's other variables may get its name in front.
   */
  private placesOf(
    { scope, call }: Group,
    steps: readonly Step[],
  ): Map<string, { name: string; struct?: string }> {
    const { names } = this.symbols;
    // To redefine a lone variable is what pasting one constraint means, but a second would keep its old place in the row.
    const isLone = steps.length === 1 && scope.kind !== 'class';
    const isTaken = (name: string): boolean =>
      this.taken.has(name) || (!isLone && this.defined.includes(name));
    const clashes = !call && steps.flatMap(namesOf).some(isTaken);
    const title = plainName(
      (call ? (call.object ?? call.subject ?? '').replace(/^this$/, '') : scope.name) || 'item',
    );
    const together = steps.filter(({ drawings }) => drawings.length > 1);
    const whole = clashes && together.length === 0 ? names.free(title) : undefined;
    return new Map(
      steps.flatMap((step) => {
        const own = namesOf(step);
        const struct =
          own.length > 1
            ? names.free(...(together.length > 1 ? [] : [title]), `${title}_${own[0]}`)
            : whole;
        return own.map(
          (name) =>
            [
              name,
              { struct, name: !struct && clashes ? names.free(`${title}_${name}`) : name },
            ] as const,
        );
      }),
    );
  }

  /** Code often switches among several `dist` of one variable, so each gets a card. */
  private rivalOf({ dist, origin, assumptions }: Clause, { variables }: Problem): Definition[] {
    const variable = variables.find(({ name }) => name === dist?.draws[0]);
    const list =
      variable && attempt(() => writeDist(narrow(variable, [], dist).items, assumptions));
    if (!variable || !list || list instanceof Unsupported) return [];
    this.assumptions.adopt(assumptions);
    const name = this.symbols.names.free(`${variable.name}_${origin.blockName ?? 'other'}`);
    return [
      { name, list, label: `another dist of ${variable.name}, by itself`, spans: [origin.span] },
    ];
  }
}

function titleOf(
  { scope, call }: Group,
  followsOthers: boolean,
  hasStruct: boolean,
): string | undefined {
  const { kind, name, baseName } = scope;
  const task = scope.enclosing('task')?.name;
  if (call) {
    const object = call.object ?? (call.targets.length === 0 ? call.subject : undefined);
    const title = `${object ? `${object}.` : 'std::'}randomize() with${task ? `, in ${task}` : ''}`;
    return task || followsOthers ? title : undefined;
  }
  if (!name || (kind !== 'class' && kind !== 'file' && !hasStruct)) return undefined;
  const base = baseName && !baseName.startsWith('uvm_') ? ` extends ${baseName}` : '';
  return `${kind === 'file' ? 'macro' : kind} ${name}${base}`;
}
