import type { MemberSymbol } from '../program/symbols.js';
import type { Stream } from './streams/stream.js';
import type { VariableState } from './variableState.js';

/** The enum members that name a stream's draws. With `live`, only those that it can give. */
export function membersOf(root: Stream, live = false): Set<MemberSymbol> {
  const members = new Set<MemberSymbol>();
  const entered = new Set<VariableState>();
  const remembered = new Set<VariableState>();

  function enter(variable: VariableState): void {
    if (entered.has(variable)) return;
    entered.add(variable);
    collect(variable.stream);
  }

  function collect(stream: Stream): void {
    switch (stream.kind) {
      case 'constant':
        if (stream.member) members.add(stream.member);
        break;
      case 'range':
        for (const member of stream.limits.names?.members ?? []) {
          const within = member.value >= stream.low && member.value < stream.low + stream.size;
          if (within || !live) members.add(member);
        }
        break;
      case 'reference':
      case 'prev':
      case 'trial': {
        const variable = stream.kind === 'trial' ? stream.of : stream.variable;
        if (stream.kind === 'prev' && stream.access.memory) remembered.add(variable);
        else enter(variable);
        break;
      }
      case 'choice':
        (live ? stream.sides : [stream.yes, stream.no]).forEach(collect);
        break;
      case 'rule':
      case 'field':
      case 'done':
      case 'once':
        collect(stream.operand);
        break;
      case 'pattern':
      case 'sample':
      case 'pool':
        (live ? stream.liveChildren() : stream.entries).forEach(collect);
        for (const { expanded, weight } of stream.shape.written) {
          if (expanded && (weight > 0 || !live)) collect(expanded);
        }
        break;
      case 'unary':
      case 'binary':
      case 'sequence':
      case 'crate-sequence':
      case 'compare':
      case 'inside':
      case 'shape':
        break;
    }
  }

  collect(root);
  remembered.forEach(enter);
  return members;
}

/** Their names, by unsigned value. */
export function memberNames(root: Stream): Map<number, string> {
  const names = new Map<number, string>();
  for (const { value, declaration } of membersOf(root)) {
    const other = names.get(value);
    names.set(value, other ? `${other}/${declaration.name}` : declaration.name);
  }
  return names;
}

/** The part of `names` that these values need. */
export function namesOf(
  values: Iterable<number>,
  names: ReadonlyMap<number, string>,
): Map<number, string> {
  const needed = new Map<number, string>();
  for (const value of values) {
    const name = names.get(value);
    if (name !== undefined) needed.set(value, name);
  }
  return needed;
}
