import { sameWork } from '../workspace/sameWork.js';
import type { Workspace } from '../workspace/workspace.js';
import { DraftRecords, latestFirst, type Draft, type Stores } from './draftRecords.js';

export interface DraftHost extends Stores {
  now(): number;
  newId(): string;
}

/**
 * Each piece of work is one draft, and none goes until the user forgets it. Only the tab that began
 * a draft changes its work, so tabs cannot overwrite each other. Where a second tab comes to rely on
 * a draft, it seals that one, and makes no copy. A tab also keeps what it shows, for after a reload.
 */
export class Drafts {
  private readonly records: DraftRecords;
  /** The draft that this tab writes to. Until the first edit there is none. */
  private id: string | undefined;
  /** Displaced work that storage refused. It lasts only as long as the page. */
  private refused: Draft[] = [];
  private lastTime = 0;

  constructor(
    private readonly host: DraftHost,
    page?: string,
  ) {
    this.records = new DraftRecords(host, page);
  }

  get anyRefused(): boolean {
    return this.refused.length > 0;
  }

  /**
   * What this tab last showed, or else the latest draft. Only after a reload does the tab go on
   * with its draft: a duplicated tab starts with the same record, and must not share the draft.
   */
  restore(reloaded: boolean): Workspace | undefined {
    return this.resume(reloaded) ?? this.records.all().at(0)?.workspace;
  }

  /** The same, without falling back on another tab's work. */
  resume(reloaded: boolean): Workspace | undefined {
    const shown = this.records.readShown();
    if (shown && reloaded) this.id = shown.id || undefined;
    else if (shown) this.start(shown.workspace);
    return shown?.workspace;
  }

  /** Whether this tab has edited its way to this work, and its own draft does not have it. */
  lacks(workspace: Workspace): boolean {
    return this.id !== undefined && !this.ownWith(workspace);
  }

  /** The tab now shows other work, which becomes a draft at its first edit. */
  start(workspace: Workspace): void {
    this.id = undefined;
    this.show(workspace);
  }

  /** Only the view has changed, which makes no draft, and moves none up the list. */
  look(workspace: Workspace): void {
    this.show(workspace);
    const own = this.ownWith(workspace);
    if (own) this.records.write({ ...own, workspace });
  }

  /** The work has changed. Returns whether storage has it. */
  save(workspace: Workspace): boolean {
    const stored = this.records.all();
    if (stored.some(({ id, sealed }) => sealed && id === this.id)) this.id = undefined;
    const twin = stored.filter(({ id }) => id !== this.id).find(holding(workspace));
    const savedAt = this.now();
    if (twin && this.seal({ ...twin, workspace, savedAt })) {
      if (this.id) this.records.remove(this.id);
      this.start(workspace);
      return true;
    }
    this.id ??= this.host.newId();
    this.show(workspace);
    return this.records.write({ id: this.id, savedAt, workspace });
  }

  /** Sets the work aside as it is now, out of reach of later edits. Returns whether storage has it. */
  keep(workspace: Workspace, savedAt = this.now()): boolean {
    const fresh = { id: this.host.newId(), savedAt, workspace };
    const twin = this.records.all().find(holding(workspace));
    const own = twin !== undefined && twin.id === this.id;
    const safe = this.seal({ ...(twin ?? fresh), workspace }) || own;
    if (own) this.id = undefined;
    this.refused = this.refused.filter((draft) => !sameWork(draft.workspace, workspace));
    if (!safe) this.refused.push(fresh);
    return safe;
  }

  /** Offers storage what it refused before. */
  retry(): void {
    for (const { workspace, savedAt } of this.refused) this.keep(workspace, savedAt);
  }

  /** Latest first. Older releases stored equal work many times over, and it is listed once. */
  recent(): Draft[] {
    return [...this.records.all(), ...this.refused]
      .sort(latestFirst)
      .filter(({ workspace }, i, all) => all.findIndex(holding(workspace)) === i);
  }

  forget(workspace: Workspace): void {
    for (const { id } of this.records.all().filter(holding(workspace))) {
      this.records.remove(id);
      if (id === this.id) this.start(workspace);
    }
    this.refused = this.refused.filter((draft) => !sameWork(draft.workspace, workspace));
  }

  /** This tab's draft, if storage has it with this work. */
  private ownWith(workspace: Workspace): Draft | undefined {
    const own = this.id && this.records.all().find(({ id }) => id === this.id);
    return own && sameWork(own.workspace, workspace) ? own : undefined;
  }

  /** One that was sealed before is safe, even if its new view or time is refused. */
  private seal(draft: Draft): boolean {
    return this.records.write({ ...draft, sealed: true }) || draft.sealed === true;
  }

  private show(workspace: Workspace): void {
    this.records.writeShown({ id: this.id ?? '', savedAt: this.lastTime, workspace });
  }

  /** Never the same twice, so that two drafts of one moment keep their order. */
  private now(): number {
    return (this.lastTime = Math.max(this.host.now(), this.lastTime + 1));
  }
}

function holding(workspace: Workspace): (draft: Draft) => boolean {
  return (draft) => sameWork(draft.workspace, workspace);
}
