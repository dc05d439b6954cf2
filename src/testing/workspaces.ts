import fc from 'fast-check';
import { newWorkspace } from '../workspace/workspace.js';

export const encode = (text) => new TextEncoder().encode(text);

export function workspaceOf(text, settings = {}) {
  return newWorkspace([{ path: 'main.rvs', text }], settings);
}

/** One that uses every part of the stored format. */
export const FULL_WORKSPACE = {
  files: [
    {
      path: 'top.rvs',
      text: '// größe ≤ 4 😀\nimport ::ip::regs;\nx = r{3: reg, 1: Sequence(1, 3)};\n',
    },
    { path: 'vendor/ip/regs.rvs', text: 'top = 9;\nreg = {2: [0, top], 0xffff};\n' },
    { path: 'overrides.rvs', text: 'top = 99_999;\n' },
  ],
  entries: ['top.rvs', 'overrides.rvs'],
  searchPath: 'ip=vendor/ip:.',
  seed: 0xdead_beef,
  dialect: 'standard',
  draws: 500,
  view: {
    format: 'hex',
    tab: 'together',
    file: 'vendor/ip/regs.rvs',
    cards: [
      {
        name: 'x',
        open: true,
        section: 'cycles',
        percent: true,
        cumulative: true,
        log: true,
        zoom: { low: 1, high: 9 },
      },
    ],
    together: ['reg', 'x'],
    pair: ['x', 'reg'],
  },
};

/** `bytes` with a few of them changed, dropped or added. */
export function damaged(bytes, byte = fc.nat(255)) {
  const edit = fc.tuple(
    fc.nat(),
    fc.constantFrom(0, 1, 1, 1, 50),
    fc.array(byte, { maxLength: 2 }),
  );
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      Uint8Array.from(
        edits.reduce(
          (all, [at, cut, insert]) => all.toSpliced(at % (all.length + 1), cut, ...insert),
          [...bytes],
        ),
      ),
    );
}

export function memoryStore(entries = {}) {
  const items = new Map(Object.entries(entries));
  return {
    items,
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index],
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => void items.delete(key),
  };
}
