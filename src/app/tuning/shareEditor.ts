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
  /** The shares that were typed on its card before it, in this visit. */
  readonly held: readonly Gesture[];
  /** Present once its turn has come. */
  start?: { readonly program: ProgramSettings; readonly rewrite: Rewrite };
  /** The latest share. One that comes while another is on its way waits, and replaces any before it. */
  wanted?: Wanted;
  busy?: boolean;
  refused?: boolean;
}

/** Turns what is done to a card's controls into edits. */
export class ShareEditor {
  private gesture: Gesture | undefined;
  /** The shares typed on one card since the focus came to it, the oldest first. */
  private typed: readonly Gesture[] = [];
  /** Gestures take turns, since each starts from the text that the last one left. */
  private queue = Promise.resolve();
  private writing = false;

  constructor(private readonly services: Services) {
    const { sideClient, workspaces, shareEdit } = services;
    sideClient.warmUp();
    let { files } = workspaces.get();
    workspaces.subscribe(() => {
      const changed = files !== workspaces.get().files;
      ({ files } = workspaces.get());
      if (!changed || this.writing) return;
      this.leave(true);
      shareEdit.set(undefined);
    });
  }

  type(entry: CardEntry, text: string): void {
    const wanted = parseWanted(text);
    if (wanted) {
      const gesture = this.begin(entry);
      this.typed = [...gesture.held, gesture];
      this.want(gesture, wanted);
      this.offerUndo(gesture, false);
    } else {
      this.refuse(entry, 'Type a share from 0% to 100%, such as 25, 0.5 or 1 in 8.');
    }
    this.leave();
  }

  nudge(entry: CardEntry, share: number, steps: number): void {
    const going = this.gesture?.entry;
    const same = going?.name === entry.name && going.row === entry.row;
    const gesture = (same && this.gesture) || this.begin(entry);
    const from = gesture.refused ? undefined : gesture.wanted?.percent;
    this.want(gesture, nudged(from ?? share * 100, steps));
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
      if (!gesture.wanted && Math.abs(moved) < LEAST_DRAG) return;
      const dragged = Math.min(1, Math.max(0, share + (moved / width) * most));
      this.show(entry, { dragged, scale: most });
      const wanted = draggedTo(dragged, most);
      if (wanted.percent !== gesture.wanted?.percent) this.want(gesture, wanted);
    };
    const end = (event: PointerEvent): void => {
      over.abort();
      this.show(entry, { dragged: undefined, scale: undefined });
      this.leave();
      this.offerUndo(gesture, event.pointerType !== 'mouse');
      if (event.pointerType === 'mouse') field?.focus({ preventScroll: true });
    };
    addEventListener('pointermove', move, { signal });
    addEventListener('pointerup', end, { signal });
    addEventListener('pointercancel', end, { signal });
  }

  undo(again: boolean): void {
    this.inTurn(() => this.services.editor.steps.undo(again));
  }

  /** The next share begins another step of Undo. Once the `card` is left, the shares typed on it may move. */
  leave(card = false): void {
    this.gesture = undefined;
    if (card) this.typed = [];
  }

  private begin(entry: CardEntry): Gesture {
    const { name, row } = entry;
    this.typed = this.typed.filter((each) => each.entry.name === name && each.entry.row !== row);
    return (this.gesture = { entry, held: this.typed });
  }

  private inTurn(act: () => void | Promise<void>): void {
    this.queue = this.queue.then(act).catch(reportError);
  }

  private want(gesture: Gesture, wanted: Wanted): void {
    gesture.wanted = wanted;
    if (gesture.busy) return;
    gesture.busy = true;
    this.inTurn(async () => {
      await this.carryOut(gesture);
      gesture.busy = false;
    });
  }

  private async carryOut(gesture: Gesture): Promise<void> {
    const { workspaces, evaluation, editor } = this.services;
    if (evaluation.get().broken)
      return this.refuse(gesture.entry, 'The text has an error. Mend that first.');
    const { program, rewrite } = (gesture.start ??= {
      program: programOf(workspaces.get()),
      rewrite: new Rewrite(workspaces, editor),
    });
    for (let asked; gesture.wanted && asked !== gesture.wanted;) {
      asked = gesture.wanted;
      const result = await this.ask(program, gesture, asked);
      if (!rewrite.isCurrent()) break;
      this.take(gesture, rewrite, result);
      // An edit cancels the drawing for the one before, so without this the cards would not follow.
      await this.cardsShown();
    }
  }

  /** A phone has no key for it. */
  private offerUndo(gesture: Gesture, touched: boolean): void {
    if (!touched && !matchMedia('(pointer: coarse), (width <= 760px)').matches) return;
    this.inTurn(() => {
      const rewrite = gesture.start?.rewrite;
      if (rewrite?.isCurrent() && !rewrite.isIdle()) this.show(gesture.entry, { undoable: true });
    });
  }

  private async ask(
    program: ProgramSettings,
    gesture: Gesture,
    wanted: Wanted,
  ): Promise<Reweighed> {
    const { name, row } = gesture.entry;
    const held = gesture.held.flatMap((each) =>
      each.wanted && !each.refused ? { ...each.wanted, row: each.entry.row } : [],
    );
    const request = { name, row, held, ...wanted };
    const end = await this.services.sideClient.runToEnd(program, 'reweigh', request);
    return end.state === 'done' ? end.value : { reason: end.message };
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

  private take(gesture: Gesture, rewrite: Rewrite, result: Reweighed): void {
    const { entry } = gesture;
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
