import { useEffect, useState, type ReactNode } from 'react';
import { useServices } from '../state/services.js';
import { openPicked } from './openPicked.js';
import { droppedFiles } from './pickFiles.js';

/** Takes files that are dropped anywhere on the page, before the editor can paste them. */
export function DropZone(): ReactNode {
  const services = useServices();
  const [over, setOver] = useState(false);
  useEffect(() => {
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      setOver(
        event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null),
      );
      if (event.type === 'drop')
        void openPicked(services, droppedFiles(event.dataTransfer), 'replace');
    };
    const controller = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      addEventListener(type, handle, { capture: true, signal: controller.signal });
    }
    return () => controller.abort();
  }, [services]);
  return (
    over && <div className="drop-zone">Drop Rvs files, a folder, a zip, a log or SystemVerilog</div>
  );
}
