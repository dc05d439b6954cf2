import { fieldsOf, FORMAT_VERSION, isKnownVersion, readWorkspace } from './stored.js';
import type { Workspace } from '../workspace/workspace.js';

const DRAFT_PREFIX = 'rvs-playground:draft:';
const TAB_KEY = 'rvs-playground:tab';
const MOST_DRAFTS = 50;

/** The part of the browser's Storage that drafts use. Any call may throw. */
export interface KeyValueStore {
  readonly length: number;
  key(index: number): string | null;
  getItem(key: string): string | null;
  setItem(key: string, value: string): void;
  removeItem(key: string): void;
}

export interface Draft {
  readonly id: string;
  /** Milliseconds since 1970. */
  readonly savedAt: number;
  readonly workspace: Workspace;
}

export interface DraftHost {
  /** Lasts, and all tabs share it. Merely asking for it throws where storage is blocked. */
  shared(): KeyValueStore;
  /** Belongs to this tab, and survives a reload. */
  own(): KeyValueStore;
  now(): number;
  newId(): string;
}

/**
 * Each piece of work is a draft under a key of its own, and only the tab that began it writes to
 * it, so tabs cannot overwrite each other. A tab also keeps what it shows, for after a reload.
 */
export class Drafts {
  /** The draft that this tab writes to. Until the first edit there is none. */
  private id: string | undefined;
  /** Drafts that storage refused, kept for as long as the page lives. */
  private readonly refused = new Map<string, Draft>();

  constructor(private readonly host: DraftHost) {}

  /**
   * What this tab last showed, or else the latest draft. Only after a reload does the tab go on
   * with its draft: a duplicated tab starts with the same record, and must not share the draft.
   */
  restore(reloaded: boolean): Workspace | undefined {
    const shown = parseDraft(attempt(() => this.host.own().getItem(TAB_KEY)));
    if (!shown) return this.recent().at(0)?.workspace;
    if (reloaded) this.id = shown.id || undefined;
    else this.start(shown.workspace);
    return shown.workspace;
  }

  /** The tab now shows other work, which becomes a draft at its first edit. */
  start(workspace: Workspace): void {
    this.id = undefined;
    this.keepForTab(serialise({ id: '', savedAt: this.host.now(), workspace }));
  }

  /** Returns whether the draft is safe. */
  save(workspace: Workspace): boolean {
    const isNew = this.id === undefined;
    const draft = { id: (this.id ??= this.host.newId()), savedAt: this.host.now(), workspace };
    const record = serialise(draft);
    this.keepForTab(record);
    const saved = this.store(draft, record);
    if (isNew && saved) for (const { id } of this.recent().slice(MOST_DRAFTS)) this.remove(id);
    return saved;
  }

  /** Makes sure that work about to be displaced is among the drafts. */
  keep(workspace: Workspace): void {
    const json = JSON.stringify(workspace);
    if (this.recent().some((draft) => JSON.stringify(draft.workspace) === json)) return;
    this.store({ id: this.id ?? this.host.newId(), savedAt: this.host.now(), workspace });
  }

  /** Keeps the work as it is now apart from this tab's draft, which goes on changing. */
  keepCopy(workspace: Workspace): void {
    this.store({ id: this.host.newId(), savedAt: this.host.now() - 1, workspace });
  }

  /** Latest first. A draft that cannot be read, such as a newer version's, is left alone. */
  recent(): Draft[] {
    const stored = attempt(() => {
      const store = this.host.shared();
      return Array.from({ length: store.length }, (_, i) => store.key(i) ?? '')
        .filter((key) => key.startsWith(DRAFT_PREFIX))
        .flatMap((key) => parseDraft(store.getItem(key)) ?? []);
    });
    return [
      ...(stored ?? []).filter(({ id }) => !this.refused.has(id)),
      ...this.refused.values(),
    ].sort((a, b) => b.savedAt - a.savedAt);
  }

  remove(id: string): void {
    this.refused.delete(id);
    attempt(() => this.host.shared().removeItem(DRAFT_PREFIX + id));
  }

  private store(draft: Draft, record = serialise(draft)): boolean {
    try {
      this.host.shared().setItem(DRAFT_PREFIX + draft.id, record);
      this.refused.delete(draft.id);
      return true;
    } catch {
      this.refused.set(draft.id, draft);
      return false;
    }
  }

  private keepForTab(record: string): void {
    // Removed first, so that a refusal cannot leave older work to pass for this.
    attempt(() => {
      this.host.own().removeItem(TAB_KEY);
      this.host.own().setItem(TAB_KEY, record);
    });
  }
}

function serialise(draft: Draft): string {
  return JSON.stringify({ version: FORMAT_VERSION, ...draft });
}

function parseDraft(record: string | null | undefined): Draft | undefined {
  return attempt(() => {
    const { version, id, savedAt, workspace } = fieldsOf(JSON.parse(record ?? 'null'));
    if (!isKnownVersion(version) || typeof id !== 'string' || typeof savedAt !== 'number') {
      return undefined;
    }
    return { id, savedAt, workspace: readWorkspace(workspace) };
  });
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
