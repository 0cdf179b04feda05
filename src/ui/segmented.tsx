import { useId } from 'react';

interface SegmentedProps<Name extends string> {
  label: string;
  /** Titles, by the value that they stand for. */
  options: Readonly<Record<Name, string>>;
  value: Name;
  refusals?: ReadonlyMap<Name, string>;
  onChange: (value: Name) => void;
}

export function Segmented<Name extends string>({ label, options, value, refusals, onChange }: SegmentedProps<Name>) {
  const name = useId();
  return (
    <div className="segments" role="radiogroup" aria-label={label}>
      {(Object.keys(options) as Name[]).map((option) => (
        <label key={option} title={refusals?.get(option)}>
          <input
            type="radio"
            name={name}
            checked={option === value}
            disabled={refusals?.has(option)}
            onChange={() => onChange(option)}
          />
          <span>{options[option]}</span>
        </label>
      ))}
    </div>
  );
}
