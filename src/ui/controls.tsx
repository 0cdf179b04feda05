// Controls made from parameter descriptors. Each knows its path in the scenario, and nothing else.
import { useId, useState } from 'react';
import type { ChoiceParameter, NumberParameter, Parameter } from '../lab/types';
import { MathSymbol } from './format';
import { change } from './store';

interface NumberBoxProps {
  id?: string;
  label?: string;
  value: number | undefined;
  placeholder?: string;
  /** Returns the reason if the text is refused. */
  commit: (text: string) => string | undefined;
}

/** Text is taken on Enter or on leaving. Refused text stays, with the reason, until it is mended. */
export function NumberBox({ id, label, value, placeholder, commit }: NumberBoxProps) {
  const errorId = useId();
  const [draft, setDraft] = useState<{ text: string; over: number | undefined; error?: string }>();
  const typed = draft?.over === value ? draft : undefined;
  const submit = () => {
    const error = typed && commit(typed.text);
    setDraft(typed && error ? { ...typed, error } : undefined);
  };
  return (
    <>
      <input
        id={id}
        className="number-box"
        inputMode="decimal"
        autoComplete="off"
        aria-label={label}
        aria-invalid={typed?.error !== undefined}
        aria-describedby={typed?.error && errorId}
        placeholder={placeholder}
        value={typed?.text ?? (value === undefined ? '' : Number(value.toPrecision(6)))}
        onChange={({ target }) => setDraft({ text: target.value, over: value })}
        onBlur={submit}
        onKeyDown={({ key }) => {
          if (key === 'Enter') submit();
          if (key === 'Escape') setDraft(undefined);
        }}
      />
      {typed?.error && (
        <p id={errorId} className="field-error" role="alert">
          {typed.error}
        </p>
      )}
    </>
  );
}

interface ControlProps<P, Value> {
  path: string;
  parameter: P;
  value: Value;
}

function NumberControl({ path, parameter, value }: ControlProps<NumberParameter, number | undefined>) {
  const id = useId();
  const [refusal, setRefusal] = useState<string>();
  const { label, symbol, help, min, max, step } = parameter;
  const isOptional = parameter.default === undefined;
  const commit = (text: string) => {
    setRefusal(undefined);
    return change(path, isOptional && text.trim() === '' ? undefined : text);
  };
  return (
    <div className="control" title={help}>
      <label htmlFor={id}>
        {label} {symbol && <MathSymbol>{symbol}</MathSymbol>}
      </label>
      <NumberBox id={id} value={value} placeholder={isOptional ? 'auto' : undefined} commit={commit} />
      {!isOptional && (
        <input
          type="range"
          aria-label={label}
          {...{ min, max, step, value }}
          onChange={({ target }) => setRefusal(change(path, target.valueAsNumber))}
        />
      )}
      <Refusal reason={refusal} />
    </div>
  );
}

export function Refusal({ reason }: { reason: string | undefined }) {
  return reason ? (
    <p className="field-error" role="alert">
      {reason}
    </p>
  ) : null;
}

function ChoiceControl({ path, parameter: { label, help, choices }, value }: ControlProps<ChoiceParameter, string>) {
  const name = useId();
  const [refusal, setRefusal] = useState<string>();
  return (
    <fieldset className="control" title={help}>
      <legend>{label}</legend>
      <div className="segments">
        {choices.map((choice) => (
          <label key={choice}>
            <input
              type="radio"
              name={name}
              checked={choice === value}
              onChange={() => setRefusal(change(path, choice))}
            />
            <span>{choice}</span>
          </label>
        ))}
      </div>
      <Refusal reason={refusal} />
    </fieldset>
  );
}

export function ParameterControl({ path, parameter, value }: ControlProps<Parameter, unknown>) {
  return parameter.type === 'number' ? (
    <NumberControl path={path} parameter={parameter} value={value as number | undefined} />
  ) : (
    <ChoiceControl path={path} parameter={parameter} value={value as string} />
  );
}
