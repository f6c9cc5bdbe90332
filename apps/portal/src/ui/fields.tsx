import { useId } from 'react';
import type { InputHTMLAttributes } from 'react';

interface SelectProps<Value extends string> {
  readonly label: string;
  readonly value: Value;
  /** A value, or a value with its text. */
  readonly options: readonly (Value | readonly [Value, string])[];
  readonly required?: boolean;
  readonly onChange: (value: Value) => void;
}

export function Select<Value extends string>({ label, value, options, required, onChange }: SelectProps<Value>) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select id={id} required={required} value={value} onChange={({ target }) => onChange(target.value as Value)}>
        {options.map((option) => {
          const [own, text] = typeof option === 'string' ? [option, option] : option;
          return (
            <option key={own} value={own}>
              {text}
            </option>
          );
        })}
      </select>
    </div>
  );
}

type InputProps = Omit<InputHTMLAttributes<HTMLInputElement>, 'onChange'> & {
  readonly label: string;
  readonly onChange: (value: string) => void;
};

export function Input({ label, onChange, ...rest }: InputProps) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input id={id} {...rest} onChange={({ target }) => onChange(target.value)} />
    </div>
  );
}

export function Checkbox({
  label,
  checked,
  onChange,
}: {
  readonly label: string;
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
}) {
  return (
    <label className="checkbox">
      <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}
