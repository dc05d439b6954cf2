import { quote, shorten, textOf, withoutComments, type Span } from '../syntax/source.js';
import { childOf, faultIn, parseAs, withoutGroups, type Node } from './parse.js';
import type { Scope } from './scope.js';
import { NO_MACROS, NO_SOLVER } from './unsupported.js';

/** A `dist` or an `inside` that always holds of one variable. */
export interface Rule {
  /** The variable as it is written, such as `this.len`. */
  readonly subject: string;
  readonly set: Node;
  readonly soft: boolean;
  /** The whole constraint, or its part where `&&` joins several. */
  readonly span: Span;
  readonly scope: Scope;
}

/** The rules that a constraint is made of. It has none unless it is made of nothing else. */
export function readRules(constraint: Span, scope: Scope): Rule[] {
  const root = parseAs('Constraint', constraint);
  const body = root?.children.at(-1);
  if (!root || !body) return [];
  const sets = conjuncts(body);
  const rules = sets.flatMap((set): Rule[] => {
    if (set.type !== 'Dist' && set.type !== 'Inside') return [];
    const subject = withoutGroups(set.children[0]);
    if (subject.type !== 'Name' || /^[`$]|\.(?:size|sum|num)$/.test(textOf(subject))) return [];
    const soft = childOf(root, 'soft') !== undefined;
    return [
      { subject: textOf(subject), set, soft, span: sets.length > 1 ? set : constraint, scope },
    ];
  });
  return rules.length === sets.length ? rules : [];
}

/** Why a constraint has no rules. A slip in a plain `dist` or `inside` is told apart. */
export function whyNoRules(constraint: Span): string {
  const text = withoutComments(textOf(constraint));
  if (text.startsWith('`')) return NO_MACROS;
  const isPlain = /^(?:soft\s+)?[\w.]+\s+(?:dist|inside)\b[^}]*(?:\}\s*;?)?$/.test(text);
  if (!isPlain || parseAs('Constraint', constraint)) return NO_SOLVER;
  const rest = textOf({ ...constraint, from: faultIn(constraint) }).trim();
  return rest ? `it could not be read from ${quote(shorten(rest, 20))} on` : 'it is cut short';
}

function conjuncts(node: Node): Node[] {
  const bare = withoutGroups(node);
  const [left, operator, right] = bare.children;
  const isBoth = bare.type === 'Binary' && textOf(operator) === '&&';
  return isBoth ? [...conjuncts(left), ...conjuncts(right)] : [bare];
}
