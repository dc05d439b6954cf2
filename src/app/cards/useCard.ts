import { createContext, use, useMemo } from 'react';
import { notationFor } from '../../formats/numbers.js';
import type { Summary, SymbolInfo, Verdict } from '../../worker/results.js';
import type { CardView } from '../../workspace/workspace.js';
import type { Answers } from '../state/answers.js';
import type { Answer } from '../state/querySet.js';
import { useFormat, useServices } from '../state/services.js';
import { useStore } from '../state/store.js';
import { useAnswer } from '../state/useAnswer.js';
import { Labels } from './labels.js';
import { useSaidOn } from './useSaidOn.js';

/** A log's summaries by variable, where the cards show those in place of the program's own draws. */
export const LogSummaries = createContext<ReadonlyMap<string, Summary> | undefined>(undefined);

export interface CardProps {
  readonly answers: Answers;
  readonly variable: SymbolInfo;
}

export interface CardData extends Pick<Answer<Summary>, 'state' | 'message'> {
  readonly view: CardView;
  readonly summary: Summary | undefined;
  readonly verdict: Verdict | undefined;
  readonly labels: Labels;
  /** Whether negative values stand first, where the user has chosen a format. */
  readonly signed: boolean | undefined;
  readonly ofLog: boolean;
}

/** A definition that says that it is incomplete gets no green tick, however well its draws agree with it. */
function marked(verdict: Verdict, incomplete: string | undefined): Verdict {
  if (incomplete === undefined || verdict.kind === 'inconsistent') return verdict;
  const text =
    verdict.kind === 'warning' ? `${incomplete.replace(/\.$/, '')}. ${verdict.text}` : incomplete;
  return { ...verdict, kind: 'warning', text };
}

/** A warning that many variables share is spelt out on the first of their cards. */
function repeated(verdict: Verdict, earlier: string | undefined): Verdict {
  if (earlier === undefined) return verdict;
  return { ...verdict, text: `Same warning as for \`${earlier}\`` };
}

/** What a variable's card or line shows. */
export function useCard({ answers, variable }: CardProps): CardData {
  const { name, notation, incomplete } = variable;
  const stored = useStore(useServices().workspaces, ({ view }) =>
    view.cards.find((card) => card.name === name),
  );
  const common = useFormat();
  const log = use(LogSummaries);
  const format = stored?.format ?? common;
  const signed = format === 'auto' ? undefined : format === 'signed';
  const request = { name, draws: answers.draws, signed, placed: stored?.open || undefined };
  const own = useAnswer(answers, 'summary', log ? undefined : request);
  const summary = log ? log.get(name) : own.value;
  const written = summary ? undefined : notation;
  const labels = useMemo(
    () =>
      new Labels(summary?.names ?? new Map(), notationFor(format, summary?.notation ?? written)),
    [summary, format, written],
  );
  const view = useMemo(
    () => (log ? { ...stored, name, open: false, zoom: undefined } : (stored ?? { name })),
    [log, stored, name],
  );
  const { state, message } = log ? { state: 'done' as const, message: undefined } : own;
  const trap = summary?.verdict.onlyTrap && summary.verdict.trap;
  const earlier = useSaidOn(trap && `${trap.file} ${trap.from} ${trap.message}`, {
    answers,
    variable,
  });
  const verdict = summary && marked(repeated(summary.verdict, earlier), incomplete);
  return { view, summary, verdict, labels, signed, state, message, ofLog: log !== undefined };
}
