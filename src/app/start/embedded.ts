import { fromLink } from '../../storage/link.js';
import { runWorkersFrom } from '../../worker/client.js';
import { InputError } from '../../workspace/inputError.js';
import { createServices } from '../state/createServices.js';
import type { Services } from '../state/services.js';

/** What the one file holds under this name; see oneFile.html. A served page holds nothing. */
export function embedded(name: 'work' | 'packed' | 'worker'): string | undefined {
  return document.querySelector(`script#${name}`)?.textContent;
}

/** The page's services, on the worker and the work that the page holds, if it is the one file. */
export function startServices(): Services {
  const [worker, work] = [embedded('worker'), embedded('work')];
  if (worker === undefined || work === undefined) return createServices();
  runWorkersFrom(worker);
  try {
    return createServices(fromLink(work));
  } catch (cause) {
    if (!(cause instanceof InputError)) throw cause;
    const services = createServices();
    const text = 'The work in this file is damaged, so it is not shown. Ask for the file again.';
    services.notices.show({ topic: 'open', tone: 'bad', text });
    return services;
  }
}
