import { useId, useState, type ReactNode } from 'react';

interface NumberFieldProps {
  readonly label: string;
  readonly value: number;
  readonly show: (value: number) => string;
  /** Undefined for text that is no value of this field. */
  readonly parse: (text: string) => number | undefined;
  /** What it takes, shown while the text is anything else. */
  readonly wanted: string;
  readonly onChange: (value: number) => void;
}

/** Passes on each valid value as it is typed, and leaves the user's spelling of it alone. */
export function NumberField({
  label,
  value,
  show,
  parse,
  wanted,
  onChange,
}: NumberFieldProps): ReactNode {
  const id = useId();
  const [typed, setTyped] = useState<{ text: string; value: number }>();
  const text = typed?.value === value ? typed.text : show(value);
  const invalid = parse(text) === undefined;
  return (
    <span className="field">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        value={text}
        autoComplete="off"
        spellCheck={false}
        aria-invalid={invalid}
        aria-describedby={invalid ? `${id}-wanted` : undefined}
        onChange={({ target }) => {
          const parsed = parse(target.value);
          setTyped({ text: target.value, value: parsed ?? value });
          if (parsed !== undefined && parsed !== value) onChange(parsed);
        }}
      />
      {invalid && (
        <span id={`${id}-wanted`} className="wanted" role="status">
          {wanted} Still using {show(value)}.
        </span>
      )}
    </span>
  );
}
