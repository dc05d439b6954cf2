import { ChevronDown } from 'lucide-react';
import { useState, type ReactNode, type RefObject } from 'react';
import { toCsv } from '../../formats/exportFormats.js';
import { nameOfFormat, NUMBER_FORMATS, parseValue } from '../../formats/numbers.js';
import { entriesShown } from '../cards/CardBody.js';
import { CopyAsSystemVerilog } from '../export/CopyAsSystemVerilog.js';
import { download } from '../export/download.js';
import { useServices } from '../state/services.js';
import { Check } from '../ui/Check.js';
import { Choice } from '../ui/Choice.js';
import { Menu } from '../ui/Menu.js';
import { PromptDialog, type Prompt } from '../ui/PromptDialog.js';
import { chartToPng, chartToSvg } from './chartImage.js';
import type { SectionProps } from './section.js';

const COMMON = 'as on all cards';

export function ChartControls({
  answers,
  view,
  summary,
  shown,
  labels,
  card,
}: SectionProps & { card: RefObject<HTMLElement | null> }): ReactNode {
  const { workspaces } = useServices();
  const [zooming, setZooming] = useState(false);
  const { name } = view;
  const { bars, draws, names } = shown;

  const saveChart = async (type: 'svg' | 'png'): Promise<void> => {
    const svg = card.current?.querySelector<SVGSVGElement>('.chart svg');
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
  const values = !entriesShown(view, summary);
  const zoom: Prompt = {
    title: 'Zoom to values',
    label: 'From, to',
    help: 'Two values, both included. You can also drag across the chart.',
    initial: [bars.at(0)?.low ?? 0, bars.at(-1)?.high ?? 0]
      .map((value) => labels.number(value))
      .join(', '),
    confirm: 'Zoom',
    submit: (text) => {
      const [a, b, ...more] = text
        .trim()
        .split(/\s*,\s*|\s+/)
        .map(parseValue);
      if (a === undefined || b === undefined || more.length > 0)
        return 'Give two numbers, as in 0, 0xff.';
      const [low, high] = [Math.min(a, b), Math.max(a, b)];
      if (low < 0 && high >= 2 ** 31) return 'Beside a negative value, the most is 2147483647.';
      workspaces.updateCard(name, { chart: 'values', zoom: { low: low >>> 0, high: high >>> 0 } });
      return undefined;
    },
  };

  return (
    <div className="chart-controls">
      <Choice
        label="Numbers"
        options={[COMMON, ...NUMBER_FORMATS]}
        value={view.format ?? COMMON}
        show={nameOfFormat}
        onChange={(format) =>
          workspaces.updateCard(name, { format: format === COMMON ? undefined : format })
        }
      />
      {values && (
        <>
          <Check
            checked={view.cumulative}
            onChange={(cumulative) => workspaces.updateCard(name, { cumulative, chart: 'values' })}
          >
            Cumulative
          </Check>
          <Check
            checked={view.log}
            onChange={(log) => workspaces.updateCard(name, { log, chart: 'values' })}
          >
            Log scale
          </Check>
        </>
      )}
      <span className="spacer" />
      {values && (
        <button className="quiet" onClick={() => setZooming(true)}>
          Zoom…
        </button>
      )}
      <CopyAsSystemVerilog answers={answers} name={name} />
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
