import { shorten } from '../../syntax/source.js';
import { Column, type LeftOut } from './column.js';
import { LabelMatcher, ownerOf, type Label } from './labels.js';
import { Members } from './members.js';
import type { ReadOptions, Loggable, Vocabulary } from './inputs.js';

const MOST_LISTS = 20_000;

/** The labels of a line so far. Lines with the same labels share one, and are worked out once. */
export class LabelList {
  readonly longer = new Map<Label, LabelList>();
  /** The one of those that came last, and most likely comes next. */
  latest: LabelList | undefined;
  columns: readonly (Column | undefined)[] | undefined;

  constructor(
    readonly label?: Label,
    readonly shorter?: LabelList,
  ) {}
}

/** Gives each label its column, in the light of the labels that stand beside it. */
export class Columns {
  readonly all: Column[] = [];
  /** Labels that were passed over, since another on their line is the same variable. */
  readonly doubles = new Map<string, Loggable>();
  /** Summaries and footers. */
  aside: LeftOut | undefined;
  readonly labels: LabelMatcher;
  readonly members: Members;
  readonly empty = new LabelList();
  private readonly byKey = new Map<string, Column>();
  private lists = 0;

  constructor(
    vocabulary: Vocabulary,
    readonly options: ReadOptions,
  ) {
    this.labels = new LabelMatcher(vocabulary.loggables, options);
    this.members = new Members(vocabulary.members);
  }

  setAside(line: number, text: () => string): void {
    (this.aside ??= { count: 0, line, text: shorten(text().trim(), 60) }).count++;
  }

  extend(list: LabelList, label: Label): LabelList {
    if (list.latest?.label === label) return list.latest;
    let longer = list.longer.get(label);
    if (!longer) {
      if (++this.lists % MOST_LISTS === 0) this.empty.longer.clear();
      list.longer.set(label, (longer = new LabelList(label, list)));
    }
    return (list.latest = longer);
  }

  ofList(list: LabelList): readonly (Column | undefined)[] {
    if (list.columns) return list.columns;
    const labels: Label[] = [];
    for (let at: LabelList | undefined = list; at?.label; at = at.shorter) labels.push(at.label);
    return (list.columns = this.ofLine(labels.reverse()));
  }

  ofLine(line: readonly (Label | undefined)[]): (Column | undefined)[] {
    const labels = [...new Set(line)].filter((label) => label !== undefined);
    const lows = new Set(labels.map(({ low }) => low));
    // `addr` beside `last` is a field of the struct that has both. `tr.addr` counts only `tr.last`.
    const votes = new Map<string, number>();
    const ballot = ({ text }: Label, { struct = '' }: Loggable): string => ownerOf(text) + struct;
    for (const label of labels) {
      for (const key of label.loggables.map((loggable) => ballot(label, loggable))) {
        votes.set(key, (votes.get(key) ?? 0) + 1);
      }
    }
    const taken = new Map<Loggable, Label>();
    const columns = new Map<Label | undefined, Column>();
    labels.sort((a, b) => a.loggables.length - b.loggables.length || +b.whole - +a.whole);
    for (const label of labels) {
      const free = label.loggables.filter((loggable) => !taken.has(loggable));
      const votesOf = (loggable: Loggable): number => votes.get(ballot(label, loggable)) ?? 0;
      const most = Math.max(...free.map(votesOf));
      const best = free.filter((loggable) => votesOf(loggable) === most);
      if (best.length > 0) {
        taken.set(best[0], label);
        columns.set(label, this.column(label.text, best, label.prose));
      } else if (haveTwoOwners(label, taken.get(label.loggables[0]))) {
        columns.set(label, this.column(label.text, label.loggables.slice(0, 1), false, true));
      } else if (!label.prose) {
        this.doubles.set(label.text, label.loggables[0]);
      }
    }
    return line.map((label, i) => {
      const column = columns.get(label);
      // As in "expected len=5, got len=5". A line with more of them is a list of draws.
      const isAgain =
        !label?.isArray &&
        line.indexOf(label) < i &&
        line.filter((one) => one === label).length === 2;
      const own =
        column && isAgain
          ? this.column(column.label, column.candidates, column.prose, true)
          : column;
      if (own && (label?.low || lows.has(label))) own.half = label?.low ? 'high' : 'low';
      return own;
    });
  }

  column(
    label: string | undefined,
    candidates: readonly Loggable[],
    prose = false,
    isSecond = false,
  ): Column {
    const key = JSON.stringify([label, prose, isSecond, candidates.map(({ index }) => index)]);
    let column = this.byKey.get(key);
    if (!column) {
      column = new Column(this.all.length, label, candidates, prose, this.members);
      column.isSecond = isSecond;
      this.byKey.set(key, column);
      this.all.push(column);
    }
    return column;
  }
}

/** As `req.len` and `rsp.len` have. Each is then a source of its own. */
function haveTwoOwners(a: Label, b: Label | undefined): boolean {
  const owners = [ownerOf(a.text), ownerOf(b?.text)];
  return owners[0] !== owners[1] && !owners.includes('');
}
