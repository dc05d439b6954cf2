import { useState, type ReactNode } from 'react';
import { ExportActions, type ExportPanelProps } from './ExportActions.js';
import { useServices } from '../state/services.js';
import { downloadOneFile } from './downloadOneFile.js';

export default function OneFilePanel({ onClose }: Pick<ExportPanelProps, 'onClose'>): ReactNode {
  const services = useServices();
  const [busy, setBusy] = useState(false);
  const start = (): void => {
    setBusy(true);
    void downloadOneFile(services).finally(onClose);
  };
  return (
    <>
      <p>
        One HTML file that holds the playground and this work, as it is now. It opens from disk in a
        browser, with no server and no network, and shows the same draws.
      </p>
      <ExportActions onCancel={onClose} onDownload={start} disabled={busy} />
    </>
  );
}
