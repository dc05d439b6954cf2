import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileBuild } from '../../model/compileBuild.js';
import { errorOf } from '../../testing/draws.js';
import { programs, runs, settings } from '../../testing/programs.js';
import { Rows } from '../../model/rows.js';
import { RelationCheck } from './rows/relationCheck.js';
import { RowPlan } from './rows/rowPlan.js';
import { Series } from './series.js';
import { Supports } from '../../analysis/exact/supports.js';
import { VariableCheck } from './variableCheck.js';

const ROWS = 60;
const wording = { name: 'it', value: String };
const inOrder = (build) => build.program.variables.map(({ name }) => build.variables.get(name));

function batchOf(build, skipped) {
  const rows = new Rows(inOrder(build));
  const batch = { count: 0, variable: [], value: [], line: [] };
  for (let row = -skipped; row < ROWS; row++) {
    rows.drawOne(({ symbol, prev }) => {
      if (row < 0) return;
      batch.variable.push(symbol.index);
      batch.value.push(prev >>> 0);
      batch.line[batch.count++] = row + 1;
    });
  }
  return batch;
}

test.each([{}, { wide: true }, { additions: true }, { additions: true, wide: true }])(
  'what is called impossible never comes, under any seed and from any start: %o',
  (kind) => {
    const skips = fc.constantFrom(0, 0, 1, 2, 7, 100);
    const property = fc.property(
      programs(kind),
      settings,
      skips,
      fc.subarray(['a', 'b', 'x', 'S::p', 'S::q'], { maxLength: 2 }),
      (source, options, skipped, missing) => {
        let build, batch;
        const failure = errorOf(() => {
          build = compileBuild(source, { dialect: options.dialect });
          batch = batchOf(compileBuild(source, options), skipped);
        });
        fc.pre(!failure);
        const supports = new Supports(build);
        const plan = new RowPlan(build, inOrder(build), 'together');
        const all = inOrder(build).map((variable) => new Series(variable, 5));
        Series.deal(batch, all, all);
        for (const series of all) {
          const check = new VariableCheck(series, plan, supports);
          const isLogged = ({ name }) => !missing.includes(name);
          const relation = RelationCheck.of(series.variable, check.row, isLogged, supports);
          check.add();
          relation?.add(batch);
          expect(check.impossibleFinding(wording)).toBeUndefined();
          expect(check.order?.finding('it', wording)).toBeUndefined();
          const members = relation?.members.map(({ symbol }) => all[symbol.index]);
          expect(relation?.judge(members, () => wording).finding).toBeUndefined();
        }
      },
    );
    fc.assert(property, runs(kind.additions ? 40 : 60));
  },
);
