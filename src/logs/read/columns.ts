import { Column } from './column.js';
import { LabelMatcher, ownerOf, type Label } from './labels.js';
import { Members } from './members.js';
import type { ReadOptions, Subject, Vocabulary } from './subject.js';

const MOST_SHAPES = 20_000;

/** The labels of a line so far. Lines with the same labels share one, and are worked out once. */
export class Shape {
  readonly longer = new Map<Label, Shape>();
  columns: readonly (Column | undefined)[] | undefined;

  constructor(
    readonly label?: Label,
    readonly shorter?: Shape,
  ) {}
}

/** Gives each label its column, in the light of the labels that stand beside it. */
export class Columns {
  readonly all: Column[] = [];
  /** Labels that were passed over, since another on their line is the same variable. */
  readonly doubles = new Map<string, Subject>();
  readonly labels: LabelMatcher;
  readonly members: Members;
  readonly empty = new Shape();
  private readonly byKey = new Map<string, Column>();
  private shapes = 0;

  constructor(
    vocabulary: Vocabulary,
    readonly options: ReadOptions,
  ) {
    this.labels = new LabelMatcher(vocabulary.subjects, options);
    this.members = new Members(vocabulary.members);
  }

  extend(shape: Shape, label: Label): Shape {
    let longer = shape.longer.get(label);
    if (!longer) {
      if (++this.shapes % MOST_SHAPES === 0) this.empty.longer.clear();
      shape.longer.set(label, (longer = new Shape(label, shape)));
    }
    return longer;
  }

  ofShape(shape: Shape): readonly (Column | undefined)[] {
    if (shape.columns) return shape.columns;
    const labels: Label[] = [];
    for (let at: Shape | undefined = shape; at?.label; at = at.shorter) labels.push(at.label);
    return (shape.columns = this.ofLine(labels.reverse()));
  }

  ofLine(line: readonly (Label | undefined)[]): (Column | undefined)[] {
    const labels = [...new Set(line)].filter((label) => label !== undefined);
    // `addr` beside `last` is a field of the struct that has both. `tr.addr` counts only `tr.last`.
    const votes = new Map<string, number>();
    const ballot = ({ text }: Label, { struct = '' }: Subject): string => ownerOf(text) + struct;
    for (const label of labels) {
      for (const key of label.subjects.map((subject) => ballot(label, subject))) {
        votes.set(key, (votes.get(key) ?? 0) + 1);
      }
    }
    const taken = new Set<Subject>();
    const columns = new Map<Label | undefined, Column>();
    labels.sort((a, b) => a.subjects.length - b.subjects.length || +b.whole - +a.whole);
    for (const label of labels) {
      const free = label.subjects.filter((subject) => !taken.has(subject));
      const votesOf = (subject: Subject): number => votes.get(ballot(label, subject)) ?? 0;
      const most = Math.max(...free.map(votesOf));
      const best = free.filter((subject) => votesOf(subject) === most);
      if (best.length > 0) {
        taken.add(best[0]);
        columns.set(label, this.column(label.text, best, label.prose));
      } else if (!label.prose) {
        this.doubles.set(label.text, label.subjects[0]);
      }
    }
    return line.map((label) => columns.get(label));
  }

  column(label: string | undefined, candidates: readonly Subject[], prose = false): Column {
    const key = JSON.stringify([label, prose, candidates.map(({ index }) => index)]);
    let column = this.byKey.get(key);
    if (!column) {
      column = new Column(this.all.length, label, candidates, prose, this.members);
      this.byKey.set(key, column);
      this.all.push(column);
    }
    return column;
  }
}
