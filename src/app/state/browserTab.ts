import type { DraftHost } from '../../storage/drafts.js';

/** All that the workspace's store needs of the browser. */
export interface BrowserTab extends DraftHost {
  readonly reloaded: boolean;
  /** The address from its `#` on. */
  fragment(): string;
  clearFragment(): void;
  onFragmentChange(listener: () => void): void;
  /** While this is on, the browser asks before it closes the page. */
  guardLeaving(on: boolean): void;
}

function askFirst(event: BeforeUnloadEvent): void {
  event.preventDefault();
  // Chrome before 119 asks only for this.
  event.returnValue = true;
}

export function browserTab(): BrowserTab {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return {
    shared: () => localStorage,
    own: () => sessionStorage,
    now: () => Date.now(),
    newId: () => crypto.getRandomValues(new Uint32Array(2)).join('-'),
    reloaded: navigation?.type === 'reload',
    fragment: () => location.hash,
    clearFragment: () => {
      if (location.hash) history.replaceState(null, '', location.href.split('#')[0]);
    },
    onFragmentChange: (listener) => addEventListener('hashchange', listener),
    guardLeaving: (on) => void (onbeforeunload = on ? askFirst : null),
  };
}
