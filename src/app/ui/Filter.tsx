import type { ReactNode } from 'react';

export function matching(filter: string): (name: string) => boolean {
  const wanted = filter.trim().toLowerCase();
  return (name) => name.toLowerCase().includes(wanted);
}

export function Filter({
  value,
  onChange,
}: {
  value: string;
  onChange: (value: string) => void;
}): ReactNode {
  return (
    <input
      className="filter"
      type="search"
      aria-label="Filter by name"
      placeholder="Filter by name"
      value={value}
      spellCheck={false}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
