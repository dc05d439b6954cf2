import { createContext, use, useMemo } from 'react';
import type { Outline, SymbolInfo } from '../../worker/results.js';
import { changedNames, type VariableChange } from '../../workspace/changedNames.js';
import type { Answers } from '../state/answers.js';
import { useServices } from '../state/services.js';
import { useStore, useWhole } from '../state/store.js';
import { useAnswer } from '../state/useAnswer.js';

export interface Change {
  readonly kind: VariableChange;
  /** The variable in the pinned program. */
  readonly was: SymbolInfo | undefined;
}

export interface SincePin {
  readonly names: ReadonlyMap<string, Change>;
  /** Of the pinned program. */
  readonly outline: Outline;
  /** A variable or a question differs. */
  readonly any: boolean;
  /** Only what differs is to be shown. */
  readonly only: boolean;
}

/** What differs from the pinned program, once that is known. */
export const Changes = createContext<SincePin | undefined>(undefined);

function askedIn({ questions }: Outline): string {
  return questions.map(({ text, expectation }) => text + expectation?.text).join();
}

export function useChanges(answers: Answers): SincePin | undefined {
  const { evaluation, workspaces } = useServices();
  const pinned = useWhole(evaluation.pinned);
  const wanted = useStore(workspaces, ({ view }) => view.onlyChanged === true);
  const now = useAnswer(answers, 'meanings', pinned && null).value;
  const { state, value: then } = useAnswer(pinned, 'meanings', null);
  const asksAnew = pinned !== undefined && askedIn(pinned.outline) !== askedIn(answers.outline);
  return useMemo(() => {
    if (!pinned || !now || !then || state !== 'done') return undefined;
    const { outline } = pinned;
    const symbols = new Map(outline.symbols.map((symbol) => [symbol.name, symbol]));
    const names = new Map<string, Change>();
    for (const [name, kind] of changedNames(then, now)) {
      names.set(name, { kind, was: kind === 'new' ? undefined : symbols.get(name) });
    }
    const any = names.size > 0 || asksAnew;
    return { names, outline, any, only: wanted && any };
  }, [pinned, now, then, state, wanted, asksAnew]);
}

export function useChange(name: string): Change | undefined {
  return use(Changes)?.names.get(name);
}
