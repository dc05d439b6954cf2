import { redo, undo } from '@codemirror/commands';
import type { Reweighed, Wanted } from '../../worker/results.js';
import { programOf, type ProgramSettings } from '../../workspace/workspace.js';
import type { Services } from '../state/services.js';
import { Rewrite } from './rewrite.js';
import type { CardEntry, ShareEdit } from '../state/shareEdit.js';
import { draggedTo, nudged, parseWanted } from './wantedShare.js';

/** A press that moves less than this many pixels is no drag. */
const LEAST_DRAG = 3;

interface Drag {
  readonly grip: HTMLElement;
  readonly pointerId: number;
  /** Where it began. */
  readonly clientX: number;
  readonly share: number;
  /** The share that the track's width stands for. */
  readonly most: number;
  readonly width: number;
}

/**
 * One drag, one typed share or one run of arrow keys. Each of its shares is worked out from the text
 * at its start, so nothing drifts, and all of it is one step of Undo.
 */
interface Gesture {
  readonly entry: CardEntry;
  readonly program: ProgramSettings;
  readonly rewrite: Rewrite;
  /** The latest wish. One that comes while another is on its way waits, and replaces any before it. */
  wanted?: Wanted;
  busy?: boolean;
  refused?: boolean;
}

/** Turns what is done to a card's controls into edits. */
export class ShareEditor {
  private gesture: Gesture | undefined;
  private writing = false;

  constructor(private readonly services: Services) {
    const { sideClient, workspaces, shareEdit } = services;
    sideClient.warmUp();
    let { files } = workspaces.get();
    workspaces.subscribe(() => {
      const changed = files !== workspaces.get().files;
      ({ files } = workspaces.get());
      if (!changed || this.writing) return;
      this.gesture = undefined;
      shareEdit.set(undefined);
    });
  }

  type(entry: CardEntry, text: string): void {
    const wanted = parseWanted(text);
    this.leave();
    if (wanted) void this.want(this.begin(entry), wanted);
    else this.refuse(entry, 'Type a share from 0% to 100%, such as 25, 0.5 or 1 in 8.');
    this.leave();
  }

  nudge(entry: CardEntry, share: number, steps: number): void {
    const going = this.gesture?.entry;
    const same = going?.name === entry.name && going.row === entry.row;
    const gesture = same ? this.gesture : this.begin(entry);
    const from = gesture?.refused ? undefined : gesture?.wanted?.percent;
    void this.want(gesture, nudged(from ?? share * 100, steps));
  }

  drag(entry: CardEntry, { grip, pointerId, clientX, share, most, width }: Drag): void {
    if (!grip.hasPointerCapture(pointerId)) return;
    // Its row's field takes the focus, so that the arrow keys and Undo go on from the drag.
    const label = `Share of ${entry.label} in ${entry.name}`;
    const fields = grip.closest('section')?.querySelectorAll('input') ?? [];
    const field = [...fields].find(({ ariaLabel }) => ariaLabel === label);
    const gesture = this.begin(entry);
    const over = new AbortController();
    const { signal } = over;
    const move = (event: PointerEvent): void => {
      const moved = event.clientX - clientX;
      if (!gesture?.wanted && Math.abs(moved) < LEAST_DRAG) return;
      const dragged = Math.min(1, Math.max(0, share + (moved / width) * most));
      this.show(entry, { dragged, scale: most });
      const wanted = draggedTo(dragged, most);
      if (wanted.percent !== gesture?.wanted?.percent) void this.want(gesture, wanted);
    };
    const end = (event: PointerEvent): void => {
      over.abort();
      this.show(entry, { dragged: undefined, scale: undefined });
      this.leave();
      if (event.pointerType === 'mouse') field?.focus({ preventScroll: true });
    };
    addEventListener('pointermove', move, { signal });
    addEventListener('pointerup', end, { signal });
    addEventListener('pointercancel', end, { signal });
  }

  undo(again: boolean): void {
    (again ? redo : undo)(this.services.editor.view);
  }

  /** The next share begins another step of Undo. */
  leave(): void {
    this.gesture = undefined;
  }

  private begin(entry: CardEntry): Gesture | undefined {
    const { workspaces, evaluation, editor } = this.services;
    if (evaluation.get().broken) {
      this.refuse(entry, 'The text has an error. Mend that first.');
      return undefined;
    }
    const program = programOf(workspaces.get());
    return (this.gesture = { entry, program, rewrite: new Rewrite(workspaces, editor) });
  }

  private async want(gesture: Gesture | undefined, wanted: Wanted): Promise<void> {
    if (!gesture) return;
    gesture.wanted = wanted;
    if (gesture.busy) return;
    gesture.busy = true;
    for (let asked; asked !== gesture.wanted;) {
      asked = gesture.wanted;
      const result = await this.ask(gesture, asked);
      if (!gesture.rewrite.isCurrent()) break;
      this.take(gesture, result);
      // An edit cancels the drawing for the one before, so without this the cards would not follow.
      await this.cardsShown();
    }
    gesture.busy = false;
  }

  private ask({ program, entry: { name, row } }: Gesture, wanted: Wanted): Promise<Reweighed> {
    return new Promise((resolve) => {
      this.services.sideClient.run(program, 'reweigh', { name, row, ...wanted }, (update) => {
        if (update.state === 'done') resolve(update.value);
        if (update.state === 'failed') resolve({ reason: update.message });
      });
    });
  }

  private cardsShown(): Promise<void> {
    const { evaluation, workspaces } = this.services;
    return new Promise((resolve) => {
      const look = (): void => {
        if (evaluation.get().checked?.files !== workspaces.get().files) return;
        unwatch();
        resolve();
      };
      const unwatch = evaluation.subscribe(look);
      look();
    });
  }

  private take(gesture: Gesture, result: Reweighed): void {
    const { entry, rewrite } = gesture;
    gesture.refused = 'reason' in result;
    if ('reason' in result) return this.refuse(entry, result.reason);
    this.writing = true;
    rewrite.to(result.edits);
    this.writing = false;
    const text = result.notes.join(' ');
    this.show(entry, { note: text ? { tone: 'info', text } : undefined });
  }

  private refuse(entry: CardEntry, text: string): void {
    this.show(entry, { note: { tone: 'warning', text } });
  }

  private show(entry: CardEntry, change: Partial<ShareEdit>): void {
    const { shareEdit } = this.services;
    const shown = shareEdit.get();
    shareEdit.set({ ...(shown?.entry.name === entry.name && shown), entry, ...change });
  }
}

const EDITORS = new WeakMap<Services, ShareEditor>();

export function shareEditorOf(services: Services): ShareEditor {
  const editor = EDITORS.get(services) ?? new ShareEditor(services);
  EDITORS.set(services, editor);
  return editor;
}
