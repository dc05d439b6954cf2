import { Allowance } from '../../model/allowance.js';
import type { Build } from '../../model/build.js';
import { Fork } from '../../model/fork.js';
import { rowOf } from '../../model/rows.js';
import type { Field } from '../../model/streams/field.js';
import { looksIn, whereLooks, type Rule, type Test } from '../../model/streams/rule.js';
import type { VariableState } from '../../model/variableState.js';
import { errorOf, warning, type Diagnostic } from '../../syntax/diagnostic.js';
import { formatCount } from '../../syntax/source.js';
import { Decline } from '../shares/budget.js';
import { follow } from './chain/follow.js';
import { orDeclined } from './declined.js';
import { Solver } from './solver.js';

const RARE = 1e-4;
/** Compiling cannot pause, so all rules together get this many steps, and one of them a part. */
const STEPS = 2_000_000;
const STEPS_FOR_ONE = 600_000;
/** Where the chain cannot tell, some rows are drawn. A draw fails there after 131,072 tries. */
const TRIAL_ROWS = 256;
const TRIAL_VISITS = 2 ** 22;

const ADVICE = 'narrow the range that it draws from, or choose a range that fits with `?:`';

/** A warning for each rule that hardly any try passes, for some values that it can look at, with its variable. */
export function rareRules(build: Build): [Diagnostic, VariableState][] {
  const ruled = [...build.variables.values()].flatMap((variable) =>
    rulesOf(variable).map((rule) => ({ rule, variable })),
  );
  const steps = Math.min(STEPS_FOR_ONE, STEPS / ruled.length);
  return ruled.slice(0, 100).flatMap(({ rule, variable }): [Diagnostic, VariableState][] => {
    const found = rareRule(build, rowOf(build, [variable]), variable, rule, steps);
    return found ? [[found, variable]] : [];
  });
}

function rulesOf({ stream }: VariableState): (Rule | Field)[] {
  const own = stream.kind === 'field' ? stream.operand : stream;
  return [
    ...(own.kind === 'rule' ? [own] : []),
    ...(stream.kind === 'field' && stream.rules.length > 0 ? [stream] : []),
  ];
}

function testsOf(rule: Rule | Field): readonly Test[] {
  return rule.kind === 'rule' ? [rule] : rule.rules;
}

function rareRule(
  build: Build,
  row: readonly VariableState[],
  variable: VariableState,
  rule: Rule | Field,
  steps: number,
): Diagnostic | undefined {
  const tests = testsOf(rule);
  const [{ node }] = tests;
  const span = { ...node, to: tests[tests.length - 1].node.to };
  const these = tests.length > 1 ? 'these rules' : 'this rule';
  let found: Diagnostic | undefined;

  const searched = orDeclined(() => {
    const { task, budget, sharesSeed } = new Solver(build, row, [variable], 'every-row');
    const onRule: typeof task.onRule = (met, chance, valueOf) => {
      if (testsOf(met)[0].node !== node || chance >= RARE * (1 - 1e-9)) return;
      const looks = testsOf(met).flatMap(({ condition }) => looksIn(condition));
      const known = looks.flatMap((look) => {
        const value = valueOf(look.variable);
        return value === undefined ? [] : [[look, value] as const];
      });
      const how =
        chance === 0
          ? 'no try passes'
          : `only 1 try in ${formatCount(Math.round(1 / chance))} passes`;
      found = warning('rare-rule', span, `${how} ${these}${whereLooks(known)}; ${ADVICE}`);
      throw new Decline();
    };
    return {
      exact: true,
      whole: !!budget.attempt(steps, () => follow({ ...task, wanted: [], onRule })) && !sharesSeed,
    };
  });
  if (found || ('whole' in searched && searched.whole)) return found;

  const allowance = new Allowance(TRIAL_VISITS);
  const copies = row.map(new Fork(undefined, allowance).variable);
  const fault = errorOf(() => {
    for (let i = 0; i < TRIAL_ROWS && allowance.wasted < TRIAL_VISITS; i++)
      for (const copy of copies) copy.next();
  });
  if (
    fault?.code !== 'no-value' ||
    fault.from < span.from ||
    fault.to > span.to ||
    fault.file !== node.source.file
  )
    return undefined;
  return warning('rare-rule', span, `${fault.message}; ${ADVICE}`);
}
