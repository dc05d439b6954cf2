import type { Workspace } from '../workspace/workspace.js';
import { fieldsOf, FORMAT_VERSION, isKnownVersion, readWorkspace } from './stored.js';

const DRAFT_PREFIX = 'rvs-playground:draft:';
const TAB_KEY = 'rvs-playground:tab';

/** The part of the browser's Storage that drafts use. Any call may throw. */
export interface KeyValueStore {
  readonly length: number;
  key(index: number): string | null;
  getItem(key: string): string | null;
  setItem(key: string, value: string): void;
  removeItem(key: string): void;
}

export interface Stores {
  /** Lasts, and all tabs share it. Merely asking for it throws where storage is blocked. */
  shared(): KeyValueStore;
  /** Belongs to this tab, and survives a reload. */
  own(): KeyValueStore;
}

export interface Draft {
  readonly id: string;
  /** Milliseconds since 1970. */
  readonly savedAt: number;
  readonly workspace: Workspace;
  /** Its work never changes again: the tab that began it takes a new draft at its next edit. */
  readonly sealed?: boolean;
}

/** Drafts as they lie in the browser's storage. Nothing here throws. */
export class DraftRecords {
  /** Every edit looks through all drafts, so each is parsed only when its record has changed. */
  private parsed = new Map<string, { record: string | null; draft: Draft | undefined }>();

  /** Pages that hold work of their own each have a `page`, since one tab may show several. */
  constructor(
    private readonly stores: Stores,
    private readonly page = '',
  ) {}

  /** Latest first. A record that cannot be read, such as a newer version's, is left alone. */
  all(): Draft[] {
    const known = this.parsed;
    this.parsed = new Map();
    attempt(() => {
      const store = this.stores.shared();
      for (const key of Array.from({ length: store.length }, (_, i) => store.key(i))) {
        if (!key?.startsWith(DRAFT_PREFIX)) continue;
        const [record, last] = [store.getItem(key), known.get(key)];
        this.parsed.set(key, last?.record === record ? last : { record, draft: parse(record) });
      }
    });
    return [...this.parsed.values()].flatMap(({ draft }) => draft ?? []).sort(latestFirst);
  }

  /** Returns whether storage took it. */
  write(draft: Draft): boolean {
    const [key, record] = [DRAFT_PREFIX + draft.id, serialise(draft)];
    try {
      this.stores.shared().setItem(key, record);
      this.parsed.set(key, { record, draft });
      return true;
    } catch {
      return false;
    }
  }

  remove(id: string): void {
    attempt(() => this.stores.shared().removeItem(DRAFT_PREFIX + id));
  }

  readShown(): Draft | undefined {
    return parse(attempt(() => this.stores.own().getItem(TAB_KEY + this.page)));
  }

  writeShown(draft: Draft): void {
    // Removed first, so that a refusal cannot leave older work to pass for this.
    attempt(() => {
      this.stores.own().removeItem(TAB_KEY + this.page);
      this.stores.own().setItem(TAB_KEY + this.page, serialise(draft));
    });
  }
}

export function latestFirst(a: Draft, b: Draft): number {
  return b.savedAt - a.savedAt;
}

function serialise(draft: Draft): string {
  return JSON.stringify({ version: FORMAT_VERSION, ...draft });
}

function parse(record: string | null | undefined): Draft | undefined {
  return attempt(() => {
    const { version, id, savedAt, workspace, sealed } = fieldsOf(JSON.parse(record ?? 'null'));
    if (!isKnownVersion(version) || typeof id !== 'string' || typeof savedAt !== 'number') {
      return undefined;
    }
    return { id, savedAt, workspace: readWorkspace(workspace), sealed: sealed === true };
  });
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
