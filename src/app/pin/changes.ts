import { createContext, use, useMemo } from 'react';
import type { SymbolInfo } from '../../worker/results.js';
import type { Answers } from '../state/answers.js';
import { useServices } from '../state/services.js';
import { useStore, useWhole } from '../state/store.js';
import { useAnswer } from '../state/useAnswer.js';

export interface VariableChange {
  readonly kind: 'changed' | 'new' | 'removed';
  /** The variable in the pinned program. */
  readonly was: SymbolInfo | undefined;
}

export type ChangeList = ReadonlyMap<string, VariableChange>;

/** The variables that differ from the pinned program's, once that is known. */
export const Changes = createContext<ChangeList | undefined>(undefined);

export function useChanges(answers: Answers): ChangeList | undefined {
  const pinned = useWhole(useServices().evaluation.pinned);
  const now = useAnswer(answers, 'meanings', pinned && null).value;
  const { state, value: then } = useAnswer(pinned, 'meanings', null);
  return useMemo(() => {
    if (!pinned || !now || !then || state !== 'done') return undefined;
    const symbols = new Map(pinned.outline.symbols.map((symbol) => [symbol.name, symbol]));
    const changes = new Map<string, VariableChange>();
    for (const name of new Set([...now.keys(), ...then.keys()])) {
      const kind = !then.has(name) ? 'new' : now.has(name) ? 'changed' : 'removed';
      const was = then.has(name) ? symbols.get(name) : undefined;
      if (now.get(name) !== then.get(name)) changes.set(name, { kind, was });
    }
    return changes;
  }, [pinned, now, then, state]);
}

export function useChange(name: string): VariableChange | undefined {
  return use(Changes)?.get(name);
}

/** Whether the cards are to be only those in `changes`. */
export function useOnlyChanged(changes: ChangeList | undefined): boolean {
  const wanted = useStore(useServices().workspaces, ({ view }) => view.onlyChanged === true);
  return wanted && changes !== undefined && changes.size > 0;
}
