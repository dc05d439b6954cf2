import { Dices, Ellipsis, SlidersHorizontal } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import {
  formatCount,
  formatValue,
  nameOfFormat,
  NUMBER_FORMATS,
  parseCount,
  parseWord,
} from '../../formats/numbers.js';
import { DIALECTS, MOST_DRAWS, type Dialect, type Workspace } from '../../workspace/workspace.js';
import { useFormat, useServices } from '../state/services.js';
import { useStore } from '../state/store.js';
import { Menu } from '../ui/Menu.js';
import { NumberField } from '../ui/NumberField.js';

const PURPOSES: Record<Dialect, string> = {
  standard: 'The language as documented',
  'rvs-0.5': 'What the Rust crate draws, bit for bit',
};

function parseDraws(text: string): number | undefined {
  const draws = parseCount(text);
  return draws !== undefined && draws >= 1 && draws <= MOST_DRAWS ? draws : undefined;
}

export function Settings(): ReactNode {
  const { workspaces } = useServices();
  const dialect = useStore(workspaces, (workspace) => workspace.dialect);
  const seed = useStore(workspaces, (workspace) => workspace.seed);
  const draws = useStore(workspaces, (workspace) => workspace.draws);
  const format = useFormat();
  const [open, setOpen] = useState(false);
  const set = (change: Partial<Workspace>): void =>
    workspaces.update((workspace) => ({ ...workspace, ...change }));
  return (
    <div className="settings">
      {dialect !== 'standard' && (
        <output className="dialect" aria-label="Dialect in use" title={PURPOSES[dialect]}>
          {dialect}
        </output>
      )}
      <button
        className="quiet more-controls"
        aria-label="More controls"
        title="More controls"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        <Ellipsis />
      </button>
      <div className={open ? 'run-settings open' : 'run-settings'}>
        <span className="seed">
          <NumberField
            label="Seed"
            value={seed}
            show={(value) => formatValue(value, format === 'hex' ? 'hex' : 'decimal')}
            parse={parseWord}
            wanted="A seed is 0 to 4294967295, or hex such as 0xbeef."
            onChange={(value) => set({ seed: value })}
          />
          <button
            className="quiet"
            aria-label="New seed"
            title="New seed"
            onClick={() => set({ seed: crypto.getRandomValues(new Uint32Array(1))[0] })}
          >
            <Dices />
          </button>
        </span>
        <NumberField
          label="Draws"
          value={draws}
          show={formatCount}
          parse={parseDraws}
          wanted="From 1 to 100 million, as in 5000, 10k or 1M."
          onChange={(value) => set({ draws: value })}
        />
      </div>
      <Menu
        label="Settings"
        items={[
          {
            heading: 'Dialect',
            items: DIALECTS.map((value) => ({
              label: value,
              hint: PURPOSES[value],
              chosen: value === dialect,
              run: () => set({ dialect: value }),
            })),
          },
          {
            heading: 'Format of numbers',
            items: NUMBER_FORMATS.map((value) => ({
              label: nameOfFormat(value),
              chosen: value === format,
              run: () => workspaces.updateView({ format: value }),
            })),
          },
        ]}
      >
        <SlidersHorizontal /> <span className="wordy">Settings</span>
      </Menu>
    </div>
  );
}
