import { memo, useState, type ReactNode } from 'react';
import { Bar, BarChart, XAxis, YAxis, type BarShapeProps } from 'recharts';
import { formatShare } from '../../formats/numbers.js';
import type { Entries } from '../../worker/results.js';
import { useWidth } from '../ui/useWidth.js';
import { entryColumns, ROW_HEIGHT } from './entryColumns.js';
import { folded, MOST_LINES, type EntryLine } from './entryLines.js';
import { EntryMarks } from './EntryMarks.js';

interface EntriesProps {
  readonly name: string;
  readonly lines: readonly EntryLine[];
  readonly entries: Entries;
  /** The heading of what came up: "drawn". */
  readonly seen: string;
}

function barShape({ x, y, width, height, fill }: BarShapeProps): ReactNode {
  const shown = width > 0 ? Math.max(1.5, width) : 0;
  return <rect x={x} y={y} width={shown} height={height} rx={shown > 6 ? 2 : 0} fill={fill} />;
}

function inWords({ label, absent, declared, picked }: EntryLine, seen: string): string {
  return `${label}: ${absent ?? `${formatShare(declared)} expected, ${formatShare(picked)} ${seen}`}`;
}

/** A line for each entry of a list, with its share of the picks. */
export const EntriesChart = memo(function EntriesChart(props: EntriesProps): ReactNode {
  const { name, entries, seen } = props;
  const [ref, width] = useWidth();
  const [unfolded, setUnfolded] = useState(false);
  const lines = unfolded ? props.lines : folded(props.lines);
  const columns = entryColumns(lines, width, entries.bursts, seen);
  const height = columns.headHeight + lines.length * ROW_HEIGHT;
  const most = Math.max(
    ...lines.flatMap(({ declared, picked, band = [], pinned = 0 }) => [
      declared,
      picked,
      pinned,
      ...band,
    ]),
  );
  const margin = {
    top: columns.headHeight,
    left: columns.barLeft,
    right: width - columns.barRight,
  };
  return (
    <div ref={ref} className="chart entries">
      <div style={{ height }}>
        {width > 0 && (
          <BarChart
            layout="vertical"
            width={width}
            height={height}
            data={lines}
            margin={{ ...margin, bottom: 0 }}
            accessibilityLayer={false}
            role="img"
            aria-label={`Entries of ${name}. ${lines.map((line) => inWords(line, seen)).join('; ')}`}
          >
            <XAxis type="number" domain={[0, most]} hide />
            <YAxis type="category" hide />
            <Bar dataKey="picked" barSize={14} shape={barShape} isAnimationActive={false} />
            <EntryMarks lines={lines} columns={columns} kind={entries.kind} most={most} />
          </BarChart>
        )}
      </div>
      {props.lines.length > MOST_LINES && (
        <button className="link" aria-expanded={unfolded} onClick={() => setUnfolded(!unfolded)}>
          {unfolded ? 'Show fewer' : `Show all ${props.lines.length}`}
        </button>
      )}
    </div>
  );
});
