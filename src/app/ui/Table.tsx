import type { ReactNode } from 'react';

interface TableProps {
  readonly label: string;
  readonly head: readonly ReactNode[];
  /** The rows. */
  readonly children: ReactNode;
}

/** A table that scrolls by itself, also by keyboard, where it does not fit. */
export function Table({ label, head, children }: TableProps): ReactNode {
  return (
    <div className="scroller" tabIndex={0}>
      <table aria-label={label}>
        <thead>
          <tr>
            {head.map((cell, i) => (
              <th key={i} scope="col">
                {cell}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}
