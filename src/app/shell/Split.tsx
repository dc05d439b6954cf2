import { useState, type CSSProperties, type ReactNode } from 'react';

const LEAST = 20;
const MOST = 75;
/** The results need this many pixels for two columns of cards, and the editor this many for a line. */
const TWO_COLUMNS = 900;
const ONE_LINE = 440;
const STEPS: Record<string, number | undefined> = {
  ArrowLeft: -2,
  ArrowRight: 2,
  Home: -100,
  End: 100,
};

/** The editor gives way where that makes room for a second column. */
function firstPercent(width: number): number {
  const left = width - TWO_COLUMNS;
  return left < ONE_LINE ? 42 : Math.min(36, Math.floor((100 * left) / width));
}

interface SplitProps {
  readonly left: ReactNode;
  readonly right: ReactNode;
  /** A third pane, which takes its room from the others and covers neither. */
  readonly aside: ReactNode;
}

/** Two panes, and a divider to drag or to move with the arrow keys. */
export function Split({ left, right, aside }: SplitProps): ReactNode {
  const [percent, setPercent] = useState(firstPercent(innerWidth));
  const move = (to: number): void => setPercent(Math.min(MOST, Math.max(LEAST, to)));
  return (
    <div className="split" style={{ '--left': `${percent}%` } as CSSProperties}>
      {left}
      {aside}
      <div
        className="divider"
        role="separator"
        tabIndex={0}
        aria-label="Width of the editor"
        aria-orientation="vertical"
        aria-valuemin={LEAST}
        aria-valuemax={MOST}
        aria-valuenow={Math.round(percent)}
        onKeyDown={({ key }) => move(percent + (STEPS[key] ?? 0))}
        onPointerDown={(event) => {
          event.preventDefault();
          event.currentTarget.setPointerCapture(event.pointerId);
        }}
        onPointerMove={({ currentTarget, pointerId, clientX }) => {
          const width = currentTarget.parentElement?.clientWidth;
          if (width && currentTarget.hasPointerCapture(pointerId)) move((100 * clientX) / width);
        }}
      />
      {right}
    </div>
  );
}
