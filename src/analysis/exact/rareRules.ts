import { Allowance } from '../../model/allowance.js';
import type { Build } from '../../model/build.js';
import { Fork } from '../../model/fork.js';
import { rowOf } from '../../model/rows.js';
import type { Field } from '../../model/streams/field.js';
import { looksIn, whereLooks, type Rule, type Test } from '../../model/streams/rule.js';
import type { VariableState } from '../../model/variableState.js';
import { lookUp } from '../../program/symbols.js';
import type { Expression } from '../../syntax/ast.js';
import { errorOf, warning, type Diagnostic, type Fix } from '../../syntax/diagnostic.js';
import { within } from '../../syntax/partsOf.js';
import { formatCount, type Span } from '../../syntax/source.js';
import { Decline } from '../shares/budget.js';
import { follow } from './chain/follow.js';
import type { OnRule } from './chain/task.js';
import { orDeclined } from './declined.js';
import { Solver } from './solver.js';

const RARE = 1e-4;
/** Compiling cannot pause, so all rules together get this many steps, and one of them a part. */
const STEPS = 2_000_000;
const STEPS_FOR_ONE = 600_000;
/** Where the chain cannot tell, some rows are drawn. A draw fails there after 131,072 tries. */
const TRIAL_ROWS = 256;
const TRIAL_VISITS = 2 ** 22;
const ALL_TRIAL_VISITS = 2 ** 24;
const MOST_RULES = 1000;

/** A warning for each rule that hardly any try passes, for some values that it can look at, with its variable. */
export function rareRules(build: Build): [Diagnostic, VariableState][] {
  const rules = [...build.variables.values()].flatMap(rulesOf).slice(0, MOST_RULES);
  const steps = Math.min(STEPS_FOR_ONE, STEPS / rules.length);
  const trials = { visits: 0 };
  return rules.flatMap((rule): [Diagnostic, VariableState][] => {
    const row = rowOf(build, [rule.of]);
    const { cause, whole } = byChain(build, row, rule, steps);
    const found = cause ?? (whole ? undefined : byDrawing(row, rule, trials));
    if (!found) return [];
    const { advice, fix } = cureFor(build, rule);
    return [[warning('rare-rule', spanOf(rule), `${found}; ${advice}`, fix), rule.of]];
  });
}

function rulesOf(variable: VariableState): (Rule | Field)[] {
  const { stream } = variable;
  const own = stream.kind === 'field' ? stream.operand : stream;
  return [
    ...(own.kind === 'rule' && own.of === variable ? [own] : []),
    ...(stream.kind === 'field' && stream.rules.length > 0 ? [stream] : []),
  ];
}

function testsOf(rule: Rule | Field): readonly Test[] {
  return rule.kind === 'rule' ? [rule] : rule.rules;
}

function spanOf(rule: Rule | Field): Span {
  const tests = testsOf(rule);
  return { ...tests[0].node, to: tests[tests.length - 1].node.to };
}

/** The `cause` is what it found, in words. `whole` says that there is nothing more to find. */
function byChain(
  build: Build,
  row: readonly VariableState[],
  rule: Rule | Field,
  steps: number,
): { cause?: string; whole: boolean } {
  const tests = testsOf(rule);
  let cause: string | undefined;
  let whole = false;
  const onRule: OnRule = (met, chance, valueOf) => {
    if (testsOf(met)[0].node !== tests[0].node || chance >= RARE * (1 - 1e-9)) return;
    const looks = testsOf(met).flatMap(({ condition }) => looksIn(condition));
    const known = looks.flatMap((look) => {
      const value = valueOf(look.variable);
      return value === undefined ? [] : [[look, value] as const];
    });
    const tries = chance === 0 ? 'no try' : `only 1 try in ${formatCount(Math.round(1 / chance))}`;
    cause = `${tries} passes ${tests.length > 1 ? 'these rules' : 'this rule'}${whereLooks(known)}`;
    throw new Decline();
  };
  orDeclined(() => {
    const { task, budget, sharesSeed } = new Solver(build, row, [rule.of], 'every-row');
    const purpose = { kind: 'rules', onRule } as const;
    whole = !!budget.attempt(steps, () => follow({ ...task, wanted: [], purpose })) && !sharesSeed;
  });
  return { cause, whole };
}

/** `trials` counts the node visits of all rules' trials. */
function byDrawing(
  row: readonly VariableState[],
  rule: Rule | Field,
  trials: { visits: number },
): string | undefined {
  if (trials.visits > ALL_TRIAL_VISITS) return undefined;
  const allowance = new Allowance(TRIAL_VISITS);
  const copies = row.map(new Fork(undefined, allowance).variable);
  let visits = 0;
  const fault = errorOf(() => {
    for (let i = 0; i < TRIAL_ROWS && visits + allowance.wasted < TRIAL_VISITS; i++) {
      for (const copy of copies) {
        visits += copy.stream.traits.cost;
        copy.next();
      }
    }
  });
  trials.visits += visits + allowance.wasted;
  const { source, from, to } = spanOf(rule);
  const isHere = fault?.file === source.file && fault.from >= from && fault.to <= to;
  return isHere && fault.code === 'no-value' ? fault.message : undefined;
}

/** Two slips in a struct make a rule mean something else. */
function cureFor({ program }: Build, rule: Rule | Field): { advice: string; fix?: Fix } {
  const { symbol } = rule.of;
  const { expression } = symbol.definition;
  const nodes = within(testsOf(rule).map(({ node }) => node));
  const isSibling = (node: Expression): boolean => {
    const other = node.kind === 'name' ? lookUp(program, node.name, symbol) : undefined;
    return other !== symbol && other?.kind === 'variable' && other.struct === symbol.struct;
  };
  const amongFields = symbol.struct && !symbol.definition.name.name.includes('::');
  if (rule.kind === 'rule' && expression.kind === 'rule' && amongFields && nodes.some(isSibling)) {
    const { to } = expression.operand;
    const fix = { label: 'Add ; before where', edits: [{ from: to, to, insert: ';' }] };
    return {
      advice: 'it draws only this field again, and after a `;` it would draw the whole record',
      fix,
    };
  }
  if (
    rule.kind === 'field' &&
    nodes.some((node) => node.kind === 'prev' && program.reads.get(node.variable) === 'trial')
  ) {
    return {
      advice:
        "below a field its `.prev` is this try's value, so for the last record's move the rule above the field",
    };
  }
  return { advice: 'narrow the range that it draws from, or choose a range that fits with `?:`' };
}
