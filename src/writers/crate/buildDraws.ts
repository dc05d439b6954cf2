import { variableNamed, type Build } from '../../model/build.js';
import { Fork } from '../../model/fork.js';
import type { VariableSymbol } from '../../program/symbols.js';
import { errorOf } from '../../syntax/diagnostic.js';
import { LIMITS } from '../../syntax/limits.js';
import { quote, type Span } from '../../syntax/source.js';
import { cannotSay } from './cannotSay.js';
import { Survey } from './survey.js';

const COMPARED_DRAWS = 1000;

/**
 * A draw at build advances the variables that it names. The crate's text drops some such draws, those
 * of weights and `Expand`, and moves others with their definitions. This sees that nothing can tell.
 */
export class BuildDraws {
  /** For each definition being written, outermost first: whether it has made a draw that matters. */
  private readonly open: boolean[] = [];
  private readonly dropped = new Map<VariableSymbol, Span>();
  /** Those of `dropped` whose state was seen afterwards. */
  private readonly seen = new Set<VariableSymbol>();

  constructor(private readonly survey: Survey) {}

  /** Writes a definition, which goes above any that is being written. */
  inDefinition<T>(write: () => T): T {
    this.open.push(false);
    const result = write();
    this.open.pop();
    return result;
  }

  /** At `span`, the build depends on how far these variables have been drawn. */
  keep(span: Span, variables: Iterable<VariableSymbol>): void {
    if (this.open.slice(0, -1).includes(true)) {
      const cure = 'define each variable above those that name it';
      cannotSay(span, `moving this up would change the order of the draws at build; ${cure}`);
    }
    this.open[this.open.length - 1] = true;
    for (const variable of variables) if (this.dropped.has(variable)) this.seen.add(variable);
  }

  drop(span: Span, variables: Iterable<VariableSymbol>): void {
    for (const variable of variables) {
      if (this.survey.watched.has(variable) || this.seen.has(variable)) refuse(span, variable);
      if (this.survey.ofVariable(variable).memory) this.dropped.set(variable, span);
    }
  }

  /** Dropping whole cycles changes nothing, and only drawing shows whether they were whole. */
  checkAgainst(written: Build): void {
    if (this.dropped.size === 0) return;
    const stillNamed = new Set(Array.from(new Survey(written).uses.keys(), ({ name }) => name));
    for (const [variable, span] of this.dropped) {
      const marks = stillNamed.has(variable.name);
      const { build } = this.survey;
      const { cost } = variableNamed(build, variable.name).stream.traits;
      const count = Math.min(COMPARED_DRAWS, LIMITS.buildVisits / cost);
      const [before, after] = [build, written].map((one) => draws(one, variable, count, marks));
      if (before !== after) refuse(span, variable);
    }
  }
}

function draws(build: Build, { name }: VariableSymbol, count: number, marks: boolean): string {
  const variable = new Fork().variable(variableNamed(build, name));
  let text = '';
  errorOf(() => {
    for (let i = 0; i < count; i++)
      text += `${variable.next()}${marks && variable.done ? '!' : ' '}`;
  });
  return text;
}

function refuse(span: Span, { name }: VariableSymbol): never {
  const cure = `write ${quote(`${name}.copy`)} to leave it alone`;
  cannotSay(span, `it must become numbers, but it also advances ${quote(name)} at build; ${cure}`);
}
