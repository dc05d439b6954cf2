import { Pin, PinOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { pinOf, type Workspace } from '../../workspace/workspace.js';
import { useServices } from '../state/services.js';
import { useStore } from '../state/store.js';

export function PinButton(): ReactNode {
  const { workspaces, evaluation, notices } = useServices();
  const pin = useStore(workspaces, (workspace) => workspace.pin);
  const compiles = useStore(evaluation, ({ answers, broken }) => answers !== undefined && !broken);
  const setPin = (to: Workspace['pin']): void => {
    notices.dismiss('pin');
    workspaces.update((workspace) => ({ ...workspace, pin: to }));
  };

  const toggle = (): void => {
    if (!pin) return setPin(pinOf(workspaces.get()));
    const { generation } = workspaces;
    const undo = (): void =>
      workspaces.generation === generation ? setPin(pin) : notices.dismiss('pin');
    setPin(undefined);
    if (pin.files === workspaces.get().files) return;
    const actions = [{ label: 'Undo', run: undo }];
    notices.show({ topic: 'pin', tone: 'info', text: 'The pinned program is dropped.', actions });
  };
  return (
    <button
      className="quiet"
      disabled={!pin && !compiles}
      title={pin ? 'Stop comparing' : 'Keep the program as it is, to compare later edits with'}
      onClick={toggle}
    >
      {pin ? <PinOff /> : <Pin />} <span className="shrinks">{pin ? 'Unpin' : 'Pin'}</span>
    </button>
  );
}
