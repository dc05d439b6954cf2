import { Store } from './store.js';

const BRIEF_MS = 8000;

export interface Notice {
  /** A notice replaces any earlier one on its topic. */
  readonly topic: string;
  readonly tone: 'good' | 'info' | 'bad';
  readonly text: string;
  readonly actions?: readonly { readonly label: string; readonly run: () => void }[];
  /** Text for the user to copy by hand. */
  readonly copy?: string;
  /** It goes away by itself. */
  readonly brief?: boolean;
}

export class Notices extends Store<readonly Notice[]> {
  constructor() {
    super([]);
  }

  show(notice: Notice): void {
    this.set([...this.get().filter(({ topic }) => topic !== notice.topic), notice]);
    if (notice.brief)
      setTimeout(() => this.get().includes(notice) && this.dismiss(notice.topic), BRIEF_MS);
  }

  dismiss(...topics: string[]): void {
    this.keep(({ topic }) => !topics.includes(topic));
  }

  dismissAllBut(...topics: string[]): void {
    this.keep(({ topic }) => topics.includes(topic));
  }

  private keep(wanted: (notice: Notice) => boolean): void {
    const kept = this.get().filter(wanted);
    if (kept.length < this.get().length) this.set(kept);
  }
}
