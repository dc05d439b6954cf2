import { memo, useState, type ReactNode } from 'react';
import { Bar, BarChart, XAxis, YAxis, type BarShapeProps } from 'recharts';
import { formatShare } from '../../formats/numbers.js';
import type { Entries } from '../../worker/results.js';
import type { Labels } from '../cards/labels.js';
import { ShareField, ShareGrip, useHeldScale } from '../tuning/ShareControls.js';
import { useWidth } from '../ui/useWidth.js';
import { entryColumns, HEAD_HEIGHT, ROW_HEIGHT, type EntryColumns } from './entryColumns.js';
import { folded, isShifted, MOST_LINES, type EntryLine } from './entryLines.js';
import { EntryMarks } from './EntryMarks.js';
import { shareQuestion } from './entryQuestions.js';
import { QuestionButtons } from './QuestionButtons.js';

const FIELD_WIDTH = 44;

interface EntriesProps {
  readonly name: string;
  readonly lines: readonly EntryLine[];
  readonly entries: Entries;
  readonly labels: Labels;
  /** The draws are the program's own, and not a log's. */
  readonly own: boolean;
}

function barShape({ x, width, height, fill, payload }: BarShapeProps): ReactNode {
  const y = (payload as { top: number }).top + (ROW_HEIGHT - height) / 2;
  const shown = width > 0 ? Math.max(1.5, width) : 0;
  return <rect x={x} y={y} width={shown} height={height} rx={shown > 6 ? 2 : 0} fill={fill} />;
}

/** Made once, with shares as parts of the width: Recharts works through each change of an axis. */
const BARS = (
  <>
    <XAxis type="number" domain={[0, 1]} hide />
    <YAxis type="category" hide />
    <Bar dataKey="drawn" barSize={14} shape={barShape} isAnimationActive={false} />
  </>
);

function inWords(line: EntryLine, seen: string): string {
  const { label, written = 0, expected, drawn } = line;
  const figures = [
    isShifted(line) && `${formatShare(written)} written`,
    expected !== undefined && `${formatShare(expected)} expected`,
    drawn !== undefined && `${formatShare(drawn)} ${seen}`,
  ];
  return `${label}: ${figures.filter(Boolean).join(', ')}`;
}

/** What lies over the chart: a label offers its question, and a share can be typed over or dragged. */
function Controls(props: EntriesProps & { columns: EntryColumns; most: number }): ReactNode {
  const { name, lines, labels, columns, most } = props;
  const { barLeft, barRight, figures, rowHeight } = columns;
  const right = figures.find(({ strong }) => strong)?.right ?? 0;
  return (
    <>
      <QuestionButtons
        questions={lines.map(({ bar }) => bar && shareQuestion(name, bar, labels))}
        box={{ left: -4, width: barLeft, top: HEAD_HEIGHT, height: rowHeight }}
      />
      {lines.map(({ bar, label, expected }, row) => {
        if (!bar || expected === undefined || props.entries.kind === 'pattern') return null;
        const control = { entry: { name, row, label }, share: expected };
        return (
          <div key={row} className="share-controls" style={{ top: HEAD_HEIGHT + row * rowHeight }}>
            <div style={{ left: barLeft, width: barRight - barLeft }}>
              <ShareGrip {...control} most={most} />
            </div>
            <div style={{ left: right - FIELD_WIDTH, width: FIELD_WIDTH }}>
              <ShareField {...control}>{null}</ShareField>
            </div>
          </div>
        );
      })}
    </>
  );
}

/** A line for each entry of a list or side of a choice, with its share of the draws. */
export const EntriesChart = memo(function EntriesChart(props: EntriesProps): ReactNode {
  const { name, entries, own } = props;
  const [ref, width] = useWidth();
  const [unfolded, setUnfolded] = useState(false);
  const seen = own ? 'drawn' : 'in log';
  const lines = unfolded ? props.lines : folded(props.lines);
  const columns = entryColumns(lines, entries, width, seen);
  const height = HEAD_HEIGHT + lines.length * columns.rowHeight;
  const shown = lines.flatMap(
    ({ bar, expected = 0, drawn = 0, band = [], pinned = 0, written = 0 }) =>
      bar ? [expected, drawn, pinned, written, ...band] : [],
  );
  const most = useHeldScale(name, Math.max(...shown) || 1);
  const data = lines.map(({ bar, drawn = 0, fill }, row) => ({
    fill,
    drawn: bar ? drawn / most : 0,
    top: HEAD_HEIGHT + row * columns.rowHeight,
  }));
  const margin = { top: HEAD_HEIGHT, left: columns.barLeft, right: width - columns.barRight };
  return (
    <div ref={ref} className="chart entries">
      <div style={{ height }}>
        {width > 0 && (
          <BarChart
            layout="vertical"
            width={width}
            height={height}
            data={data}
            margin={{ ...margin, bottom: 0 }}
            accessibilityLayer={false}
            role="img"
            aria-label={`${entries.kind === 'choice' ? 'Sides' : 'Entries'} of ${name}. ${lines.map((line) => inWords(line, seen)).join('; ')}`}
          >
            {BARS}
            <EntryMarks lines={lines} columns={columns} kind={entries.kind} most={most} />
          </BarChart>
        )}
        {width > 0 && own && <Controls {...props} {...{ lines, columns, most }} />}
      </div>
      {props.lines.length > MOST_LINES + 1 && (
        <button className="link" aria-expanded={unfolded} onClick={() => setUnfolded(!unfolded)}>
          {unfolded ? 'Show fewer' : `Show all ${props.lines.length}`}
        </button>
      )}
    </div>
  );
});
