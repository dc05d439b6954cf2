import { useId, type ReactNode } from 'react';

interface ChoiceProps<T extends string> {
  readonly label: string;
  readonly options: readonly T[];
  readonly value: T;
  readonly onChange: (value: T) => void;
  readonly show?: (option: T) => string;
}

export function Choice<T extends string>({
  label,
  options,
  value,
  onChange,
  show,
}: ChoiceProps<T>): ReactNode {
  const id = useId();
  return (
    <span className="field">
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        value={value}
        onChange={({ target }) => onChange(options[target.selectedIndex])}
      >
        {options.map((option) => (
          <option key={option} value={option}>
            {show?.(option) ?? option}
          </option>
        ))}
      </select>
    </span>
  );
}
