import type { Program } from '../../program/program.js';
import { within } from '../../syntax/partsOf.js';
import { quote } from '../../syntax/source.js';
import { cannotSay } from './cannotSay.js';

const CURE = 'export the program as C, which has';

/** Stops at the first of them. All that follows can then recurse along any name. */
export function refuseRulesAndMemory({ variables, reads }: Program): void {
  for (const { name, struct, definition } of variables) {
    const { expression } = definition;
    const rule = expression.kind === 'rule' ? expression : struct?.rules.at(0);
    if (rule) {
      const cause = 'a rule draws again until it holds, and the crate never does';
      cannotSay(rule.condition, `${cause}; draw only values that pass, or ${CURE} rules`);
    }
    const memory = within([expression]).find((node) => node.kind === 'name' && reads.has(node));
    if (memory) {
      const cause = `${quote(name)} reads its own past here, and the crate lets no variable need itself`;
      cannotSay(memory, `${cause}; keep this value in the test bench, or ${CURE} memory`);
    }
  }
}
