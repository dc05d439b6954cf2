import { variableNamed } from '../../model/build.js';
import { partsOf, within } from '../../syntax/partsOf.js';
import type { Scope } from '../../program/constants.js';
import { divides } from '../../program/operators.js';
import { lookUp, type NamedSymbol, type VariableSymbol } from '../../program/symbols.js';
import type { Expression, Name } from '../../syntax/ast.js';
import { quote, type Span } from '../../syntax/source.js';
import type { BuildDraws } from './buildDraws.js';
import { cannotSay } from './cannotSay.js';
import type { Comments } from './comments.js';
import type { Differences } from './differences.js';
import type { Names } from './names.js';
import type { Facts, Survey } from './survey.js';
import { writeEqualLimits } from './writeEqualLimits.js';
import { isFormula, writeFormula } from './writeFormula.js';
import { writeList } from './writeList.js';
import { writeSequence } from './writeSequence.js';
import { writeShape } from './writeShape.js';

/** What the writers of all definitions share. */
export interface WriterContext {
  readonly survey: Survey;
  readonly names: Names;
  readonly comments: Comments;
  readonly buildDraws: BuildDraws;
  readonly differences: Differences;
  /** The variables that keep some state in another, which a copy would share. */
  readonly uncopyable: Set<VariableSymbol>;
  /** Writes a variable or an enum now, unless it is written already. */
  place(symbol: NamedSymbol): void;

  add(line: string): void;
}

/** Where an expression stands. */
interface Place {
  /** Whether its done marks can be seen. */
  readonly marks: boolean;
  /** Whether it is in a side, which the crate draws even where it is not chosen. */
  readonly skipped: boolean;
}

/** Writes one variable's expression in the order in which it is built, keeping its layout. */
export class ExpressionWriter {
  readonly survey: Survey;
  readonly names: Names;
  readonly comments: Comments;
  readonly scope: Scope;
  place: Place = { marks: true, skipped: false };
  /** Whether this is an argument of a `Sequence`, where drawing it early could show. */
  private ahead = false;

  constructor(
    private readonly context: WriterContext,
    readonly owner: VariableSymbol,
  ) {
    ({ survey: this.survey, names: this.names, comments: this.comments } = context);
    this.scope = { symbols: this.survey.build.program.symbols, struct: owner.struct };
  }

  write(node: Expression): string {
    const standard = this.survey.build.dialect === 'standard';
    switch (node.kind) {
      case 'number':
        return node.source.text.slice(node.from, node.to);
      case 'name':
        return node.looks ? this.look(node) : this.name(node);
      case 'prev':
        return this.prev(node.variable);
      case 'copy':
        return this.copy(node.variable);
      case 'done':
      case 'once': {
        const operand = node.operand.kind === 'group' ? node.operand.operand : node.operand;
        return `${node.kind === 'done' ? 'Done' : 'Once'}(${this.write(operand)})`;
      }
      case 'range':
        return (standard && writeEqualLimits(this, node)) || this.inPlace(node, true);
      case 'sequence':
        return standard ? writeSequence(this, node) : this.inPlace(node, true);
      case 'sample':
      case 'pool':
      case 'pattern':
        return writeList(this, node);
      case 'shape':
        return writeShape(this, node);
      case 'compare':
      case 'inside':
      case 'junction':
      case 'not':
      case 'choice':
        return writeFormula(this, node);
      case 'binary': {
        const guarded =
          this.place.skipped && divides(node.operator) && this.facts(node.right).low === 0;
        return guarded || isFormula(node) ? writeFormula(this, node) : this.inPlace(node, false);
      }
      case 'group':
      case 'unary':
      case 'expand':
        return this.inPlace(node, false);
      case 'rule':
        throw new TypeError('a rule was not refused');
    }
  }

  /** Text that can stand beside any operator. */
  operand(node: Expression): string {
    const text = this.write(node);
    return (node.kind === 'binary' || isFormula(node)) && !/^[\w:.]+$/.test(text)
      ? `(${text})`
      : text;
  }

  at(change: Partial<Place>, write: () => string): string {
    const outer = this.place;
    this.place = { ...outer, ...change };
    const text = write();
    this.place = outer;
    return text;
  }

  facts(node: Expression): Facts {
    return this.survey.of(node, this.owner);
  }

  /** What a name means, which is written above from now on. */
  need({ name }: Name): NamedSymbol {
    const symbol = lookUp(this.survey.build.program, name, this.owner);
    if (!symbol) throw new TypeError(`${name} is not defined`);
    this.context.place(symbol.kind === 'member' ? symbol.owner : symbol);
    return symbol;
  }

  /** `node` is written as the numbers that it gave at build. */
  drop(node: Expression): void {
    const { draws, words } = this.facts(node);
    if (words) this.noteWords(node, 'this takes random words at build, which its numbers do not');
    for (const variable of draws) {
      const { watches, memory } = this.survey.ofVariable(variable);
      if (!watches || !memory) continue;
      const name = quote(variable.name);
      const cause = `this draws ${name} at build, which its numbers do not`;
      this.note(node, `${cause}, and ${name} reads a \`.prev\`, so it may go on otherwise`);
    }
    this.context.buildDraws.drop(node, draws);
    for (const { name } of draws) this.context.differences.folded.add(name);
  }

  /** These constants are written as numbers. */
  fold(constants: readonly Expression[]): void {
    for (const node of within(constants)) {
      const symbol = node.kind === 'name' && lookUp(this.scope, node.name, this.owner);
      if (symbol && symbol.kind === 'variable') this.context.differences.folded.add(symbol.name);
    }
  }

  /** Only in `rvs-0.5` could a seed have given the same values. */
  noteWords(span: Span, cause = 'what is written for this takes other random words'): void {
    if (this.survey.build.dialect !== 'rvs-0.5') return;
    this.note(span, `${cause}, so a seed now gives other values, in the same shares`);
  }

  /** Makes a new variable above the owner, and returns its name. */
  define(role: string, write: () => string): string {
    const name = this.names.free(`${this.owner.name}_${role}`.replaceAll('::', '_'));
    this.context.add(`${name} = ${this.context.buildDraws.inDefinition(write)};`);
    this.context.differences.added.add(name);
    return name;
  }

  forbidCopies(): void {
    this.context.uncopyable.add(this.owner);
  }

  /** Writes the arguments of a `Sequence` so that drawing them early disturbs no other variable. */
  drawingAhead(write: () => string): string {
    const outer = this.ahead;
    this.ahead = true;
    this.forbidCopies();
    const text = write();
    this.ahead = outer;
    return text;
  }

  note(span: Span, text: string): void {
    this.context.differences.noteAt(span, text);
  }

  private inPlace(node: Expression, drawnAtBuild: boolean): string {
    let at = node.from;
    let text = '';
    for (const part of partsOf(node)) {
      const loose = isFormula(part) && (node.kind === 'binary' || node.kind === 'unary');
      text += this.comments.gap(node.source, at, part.from);
      text += loose ? this.operand(part) : this.write(part);
      at = part.to;
      const facts = drawnAtBuild && this.facts(part);
      if (facts && !this.survey.isQuiet(facts)) this.context.buildDraws.keep(part, facts.draws);
    }
    return text + this.comments.gap(node.source, at, node.to);
  }

  /** A constant keeps its name, unless the draw of that could be seen. */
  private look(node: Name): string {
    const symbol = lookUp(this.scope, node.name, this.owner);
    if (symbol?.kind !== 'variable') return this.name(node);
    if (symbol.constant === undefined)
      return this.place.marks ? `Done(${this.prev(node)})` : this.prev(node);
    if (this.survey.isQuiet(this.facts({ ...node, looks: undefined }))) return this.name(node);
    this.fold([node]);
    return String(symbol.constant);
  }

  private name(node: Name): string {
    const symbol = this.need(node);
    if (!node.looks) this.checkSkipped(node, symbol);
    if (!this.ahead || symbol.kind !== 'variable' || this.survey.isQuiet(this.facts(node))) {
      return this.names.of(symbol);
    }
    if (this.survey.isBareConstant(symbol)) {
      const effect = `${quote(`${symbol.name}.prev`)} is done from the start, and no list waits on it`;
      this.note(node, `the crate draws a \`Sequence\`'s arguments at build, so ${effect}`);
      return symbol.name;
    }
    if (this.survey.uses.get(symbol) !== 1) this.refuseAhead(node);
    const copy = this.copy(node);
    this.note(
      node,
      `the crate draws a \`Sequence\`'s arguments early, so this is now ${quote(copy)}`,
    );
    return copy;
  }

  private prev(node: Name): string {
    const symbol = this.need(node) as VariableSymbol;
    if (this.ahead && !this.survey.isBareConstant(symbol)) this.refuseAhead(node);
    // The draw at build that made it done may be gone.
    const isGone = this.survey.isDoneConstant(symbol) && this.survey.mayBeDropped(symbol);
    return isGone ? `Done(${symbol.name}.prev)` : `${symbol.name}.prev`;
  }

  private copy(node: Name): string {
    const symbol = this.need(node) as VariableSymbol;
    const facts = this.survey.ofVariable(symbol);
    this.checkSkipped(node, symbol);
    if (this.ahead && !this.survey.isQuiet(facts)) this.refuseAhead(node);
    if (this.context.uncopyable.has(symbol)) {
      const cause = `${quote(symbol.name)} needs a second variable there`;
      cannotSay(node, `${cause}, which a copy would share; write the expression out again`);
    }
    const { draws } = variableNamed(this.survey.build, symbol.name);
    if (facts.memory && draws > 0) this.context.buildDraws.keep(node, [symbol]);
    return `${symbol.name}.copy`;
  }

  private checkSkipped(node: Name, symbol: NamedSymbol): void {
    if (!this.place.skipped || symbol.kind !== 'variable' || !this.survey.ofVariable(symbol).fails)
      return;
    const cause = `its arithmetic would draw ${quote(node.name)} even where this side is not chosen`;
    cannotSay(node, `${cause}, and that may divide by 0; write the division in this side`);
  }

  private refuseAhead(node: Name): never {
    const cause = `it draws a \`Sequence\`'s arguments a cycle early, which would show in ${quote(node.name)}`;
    cannotSay(
      node,
      `${cause}; make the increment and the count constant, or write this value in place`,
    );
  }
}
