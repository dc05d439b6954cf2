import type { Pattern } from '../../model/streams/pattern.js';
import type { Pool } from '../../model/streams/pool.js';
import type { Sample } from '../../model/streams/sample.js';
import type { Stream } from '../../model/streams/stream.js';
import type { VariableState } from '../../model/variableState.js';
import { walk } from '../../model/walk.js';
import { labelOf, textOf } from '../../syntax/source.js';
import { siteOf, type ListSite } from './listReport.js';

type AnyList = Pattern | Pool | Sample;

/** A list that is proved never to leave the entry that it is on. */
export interface StuckList extends ListSite {
  readonly entry: string;
  /** The list's first draw from that entry in this stay, from 1. */
  readonly since: number;
  /** The variable that the entry waits for, and that nothing draws any more. */
  readonly awaited: string;
}

/**
 * Watches the lists that `target` draws, after any watchers that they have. Returns a way to get the
 * outermost one that is stuck by now. `row` is all that will be drawn, `target` included.
 */
export function watchForStuck(
  target: VariableState,
  row: readonly VariableState[],
): () => StuckList | undefined {
  const stays: { list: AnyList; owner: VariableState; draws: number; since: number }[] = [];
  let readsPrev = false;
  walk([target], 'all', (list, owner) => {
    readsPrev ||= list.kind === 'prev';
    if (!('shape' in list) || list.traits.reads === 0) return;
    stays.push({ list, owner, draws: 0, since: 1 });
  });
  if (!readsPrev) return () => undefined;

  for (const stay of stays) {
    const before = stay.list.watcher;
    stay.list.watcher = {
      drew(value, entry, entryDone, listDone) {
        before?.drew(value, entry, entryDone, listDone);
        stay.draws++;
        if (entryDone) stay.since = stay.draws + 1;
      },
    };
  }
  return () => {
    const awaitedBy = blocked(row);
    for (const { list, owner, draws, since } of stays) {
      const awaited = since <= draws && awaitedBy(list);
      if (!awaited) continue;
      const { node } = list.shape.written.findLast(({ start }) => start <= list.current) ?? {};
      const entry = labelOf(textOf(node?.value ?? list.shape.node), 40);
      return { ...siteOf(list, owner), entry, since, awaited: awaited.name };
    }
    return undefined;
  };
}

/**
 * Gives, for a stream that can never be done again, the variable that it waits for. It starts by
 * supposing that nothing is drawn, and adds what the row can still reach until nothing is new.
 */
function blocked(row: readonly VariableState[]): (stream: Stream) => VariableState | undefined {
  const drawn = new Set(row);
  const known = new Map<Stream, VariableState | undefined>();

  function awaitedBy(stream: Stream): VariableState | undefined {
    if (stream.traits.reads === 0) return undefined;
    if (!known.has(stream)) known.set(stream, lookInto(stream));
    return known.get(stream);
  }

  function lookInto(stream: Stream): VariableState | undefined {
    switch (stream.kind) {
      case 'prev': {
        const { variable } = stream;
        if (variable.done || stream.alwaysDone) return undefined;
        return drawn.has(variable) ? awaitedBy(variable.stream) : variable;
      }
      case 'reference':
        return awaitedBy(stream.variable.stream);
      case 'unary':
        return awaitedBy(stream.operand);
      case 'binary':
        return (
          (stream.leftDone ? undefined : awaitedBy(stream.left)) ??
          (stream.rightDone ? undefined : awaitedBy(stream.right))
        );
      case 'pattern':
      case 'sample':
      case 'pool':
        return stream.current >= 0 ? awaitedBy(stream.entries[stream.current]) : undefined;
      case 'choice': {
        const [first, ...others] = stream.sides.map(awaitedBy);
        return others.every(Boolean) ? first : undefined;
      }
      case 'compare':
      case 'inside':
      case 'rule':
      case 'field':
      case 'trial':
      case 'shape':
      case 'constant':
      case 'range':
      case 'sequence':
      case 'crate-sequence':
      case 'done':
      case 'once':
        return undefined;
    }
  }

  function reach(stream: Stream): void {
    if (stream.traits.reads === 0) return;
    if (stream.kind === 'field') drawn.add(stream.following);
    if (stream.kind === 'reference') drawn.add(stream.variable);
    else if ('shape' in stream && awaitedBy(stream)) reach(stream.entries[stream.current]);
    else stream.liveChildren().forEach(reach);
  }

  for (let size = 0; size < drawn.size;) {
    size = drawn.size;
    known.clear();
    for (const variable of drawn) reach(variable.stream);
  }
  return awaitedBy;
}
