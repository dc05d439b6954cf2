import { useState, type CSSProperties, type ReactNode } from 'react';

const LEAST = 20;
const MOST = 75;
/** From this width on, a narrower editor leaves room for two columns of cards. */
const TWO_COLUMNS = 1400;
const STEPS: Record<string, number | undefined> = {
  ArrowLeft: -2,
  ArrowRight: 2,
  Home: -100,
  End: 100,
};

interface SplitProps {
  readonly left: ReactNode;
  readonly right: ReactNode;
  /** A third pane, which takes its room from the others and covers neither. */
  readonly aside: ReactNode;
}

/** Two panes, and a divider to drag or to move with the arrow keys. */
export function Split({ left, right, aside }: SplitProps): ReactNode {
  const [percent, setPercent] = useState(innerWidth < TWO_COLUMNS ? 42 : 36);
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
