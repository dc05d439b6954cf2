import type { Services } from '../state/services.js';
import { OpenLog } from './openLog.js';

/** Shows a log on the cards, in place of any other. The program stays as it is. */
export function checkLog(services: Services, file: File, isExample = false): void {
  services.log.get()?.close();
  services.log.set(new OpenLog(file, services, isExample));
  services.workspaces.updateView({ tab: 'variables' });
}

export function closeLog({ log }: Services): void {
  log.get()?.close();
  log.set(undefined);
}

export function pastedLog(text: string): File {
  return new File([text], 'pasted text');
}
