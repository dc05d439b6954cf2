import { ChevronDown } from 'lucide-react';
import { useState, type ReactNode, type RefObject } from 'react';
import { toCsv } from '../../formats/exportFormats.js';
import { formatValue, parseWord } from '../../formats/numbers.js';
import { download } from '../files/download.js';
import { useServices } from '../state/services.js';
import { Check } from '../ui/Check.js';
import { Menu } from '../ui/Menu.js';
import { PromptDialog, type Prompt } from '../ui/PromptDialog.js';
import { chartToPng, chartToSvg } from './chartImage.js';
import type { SectionProps } from './section.js';

export function ChartControls({
  view,
  shown,
  labels,
  chart,
}: SectionProps & { chart: RefObject<HTMLElement | null> }): ReactNode {
  const { workspaces } = useServices();
  const [zooming, setZooming] = useState(false);
  const { name } = view;
  const { bars, draws, names } = shown;

  const saveChart = async (type: 'svg' | 'png'): Promise<void> => {
    const svg = chart.current?.querySelector('svg');
    if (svg) download(`${name}.${type}`, type === 'svg' ? chartToSvg(svg) : await chartToPng(svg));
  };
  const saveTable = (): void => {
    const rows = bars.map(({ low, high, count, expected }) => [
      low,
      high,
      low === high ? names.get(low) : '',
      count,
      count / draws,
      expected,
    ]);
    download(
      `${name}-histogram.csv`,
      new Blob([toCsv([['low', 'high', 'name', 'count', 'observed', 'expected'], ...rows])]),
    );
  };
  const format = labels.format === 'hex' ? 'hex' : 'decimal';
  const zoom: Prompt = {
    title: 'Zoom to values',
    label: 'From, to',
    help: 'Two unsigned values, both included. You can also drag across the chart.',
    initial: [bars.at(0)?.low ?? 0, bars.at(-1)?.high ?? 0]
      .map((value) => formatValue(value, format))
      .join(', '),
    confirm: 'Zoom',
    submit: (text) => {
      const [a, b, ...more] = text
        .trim()
        .split(/\s*,\s*|\s+/)
        .map(parseWord);
      if (a === undefined || b === undefined || more.length > 0)
        return 'Give two numbers, as in 0, 0xff.';
      workspaces.updateCard(name, { zoom: { low: Math.min(a, b), high: Math.max(a, b) } });
      return undefined;
    },
  };

  return (
    <div className="chart-controls">
      <Check
        checked={view.percent}
        onChange={(percent) => workspaces.updateCard(name, { percent })}
      >
        Percent
      </Check>
      <Check
        checked={view.cumulative}
        onChange={(cumulative) => workspaces.updateCard(name, { cumulative })}
      >
        Cumulative
      </Check>
      <Check checked={view.log} onChange={(log) => workspaces.updateCard(name, { log })}>
        Log scale
      </Check>
      <span className="spacer" />
      {shown.declined === undefined && <small className="key key-mark">expected</small>}
      {!view.cumulative && bars.at(0)?.band && (
        <small className="key key-band">sampling noise, 99.9%</small>
      )}
      <button className="quiet" onClick={() => setZooming(true)}>
        Zoom…
      </button>
      <Menu
        items={[
          { label: 'Chart as SVG', disabled: bars.length === 0, run: () => void saveChart('svg') },
          { label: 'Chart as PNG', disabled: bars.length === 0, run: () => void saveChart('png') },
          { label: 'Table as CSV', run: saveTable },
        ]}
      >
        Save <ChevronDown />
      </Menu>
      {zooming && <PromptDialog prompt={zoom} onClose={() => setZooming(false)} />}
    </div>
  );
}
