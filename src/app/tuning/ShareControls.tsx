// What a card mounts. At rest it is only markup: the rest is loaded when a control is first neared.

import { useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { formatShare } from '../../formats/numbers.js';
import { useServices, type Services } from '../state/services.js';
import { useStore } from '../state/store.js';
import { Message } from '../ui/Message.js';
import type { ShareEditor } from './shareEditor.js';
import type { CardEntry, ShareEdit } from '../state/shareEdit.js';
import './shareControls.css';

interface ControlProps {
  readonly entry: CardEntry;
  /** Its expected share of draws. */
  readonly share: number;
}

const STEPS: Record<string, number> = { ArrowUp: 1, ArrowDown: -1, PageUp: 10, PageDown: -10 };

function withEditor(services: Services, act?: (editor: ShareEditor) => void): void {
  void import('./shareEditor.js').then(({ shareEditorOf }) => {
    const editor = shareEditorOf(services);
    act?.(editor);
  });
}

/** The printed share, which can be typed over or nudged. */
export function ShareField(props: ControlProps & { readonly children: ReactNode }): ReactNode {
  const { entry, share, children } = props;
  const services = useServices();
  const [typed, setTyped] = useState<string>();
  const commit = (): void => {
    if (typed?.trim()) withEditor(services, (editor) => editor.type(entry, typed));
    setTyped(undefined);
  };
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    const { key, shiftKey, ctrlKey, metaKey, currentTarget: input } = event;
    const undoes = (ctrlKey || metaKey) && /^[zy]$/i.test(key) && typed === undefined;
    if (Object.hasOwn(STEPS, key)) {
      const steps = shiftKey ? Math.sign(STEPS[key]) * 10 : STEPS[key];
      withEditor(services, (editor) => editor.nudge(entry, share, steps));
    } else if (undoes) {
      withEditor(services, (editor) => editor.undo(shiftKey || key === 'y'));
    } else if (key === 'Enter') commit();
    else if (key !== 'Escape') return;
    event.preventDefault();
    setTyped(undefined);
    input.select();
  };
  return (
    <span className="share-field">
      <span>{children}</span>
      <input
        ref={(input) => {
          // A share that has just come is selected, so that typing again replaces it.
          if (typed === undefined && input && input === document.activeElement) input.select();
        }}
        role="spinbutton"
        inputMode="decimal"
        aria-label={`Share of ${entry.label} in ${entry.name}`}
        aria-valuenow={Number((share * 100).toPrecision(6))}
        aria-valuemin={0}
        aria-valuemax={100}
        title="Type the share that you want, and the weights follow"
        value={typed ?? formatShare(share)}
        onChange={({ target }) => setTyped(target.value)}
        onFocus={({ target }) => {
          target.select();
          withEditor(services);
        }}
        onBlur={({ target, relatedTarget }) => {
          const stays = !document.hasFocus() || target.closest('section')?.contains(relatedTarget);
          commit();
          withEditor(services, (editor) => editor.leave(!stays));
        }}
        onKeyDown={onKeyDown}
      />
    </span>
  );
}

/** A handle over the expected mark. Its parent's width stands for the shares from 0 to `most`. */
export function ShareGrip({ entry, share, most }: ControlProps & { most: number }): ReactNode {
  const services = useServices();
  const held = useStore(services.shareEdit, (edit) =>
    edit?.entry.name === entry.name && edit.entry.row === entry.row ? edit.dragged : undefined,
  );
  const onPointerDown = (event: PointerEvent<HTMLElement>): void => {
    const { currentTarget: grip, pointerId, clientX, button } = event;
    if (button !== 0 || !grip.offsetParent) return;
    event.preventDefault();
    grip.setPointerCapture(pointerId);
    const drag = { grip, pointerId, clientX, share, most, width: grip.offsetParent.clientWidth };
    withEditor(services, (editor) => editor.drag(entry, drag));
  };
  return (
    <span
      className={held === undefined ? 'share-grip' : 'share-grip held'}
      style={{ left: `${Math.min(1, (held ?? share) / most) * 100}%` }}
      title="Drag to the share that you want"
      aria-hidden
      onPointerEnter={() => withEditor(services)}
      onPointerDown={onPointerDown}
    />
  );
}

/** A chart's scale, which does not shrink during a drag: the mark would leave the pointer. */
export function useHeldScale(name: string, most: number): number {
  const held = useStore(useServices().shareEdit, (edit) =>
    edit?.entry.name === name ? edit.scale : undefined,
  );
  return Math.max(most, held ?? 0);
}

/** Why a share could not be set, or what else changed with it, and on a phone the way back. */
export function ShareNote({ name }: { name: string }): ReactNode {
  const services = useServices();
  const own = (edit: ShareEdit | undefined): ShareEdit | undefined =>
    edit?.entry.name === name ? edit : undefined;
  const note = useStore(services.shareEdit, (edit) => own(edit)?.note);
  const undoable = useStore(services.shareEdit, (edit) => own(edit)?.undoable);
  if (!note && !undoable) return null;
  return (
    <div className="share-note" role="status">
      <Message {...(note ?? { tone: 'info', text: 'The weights have changed.' })} />
      {undoable && (
        <button onClick={() => withEditor(services, (editor) => editor.undo(false))}>Undo</button>
      )}
    </div>
  );
}
