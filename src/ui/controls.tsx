// Controls made from parameter descriptors. Each knows its path in the scenario, and nothing else.
import { lazy, memo, Suspense, useId, useState } from 'react';
import type {
  ChoiceParameter,
  Figure,
  NumberParameter,
  Parameter,
  Row,
  RowsParameter,
  SwitchParameter,
} from '../lab/types';
import { MathSymbol } from './format';
import { NumberBox, Refusal } from './number-box';
import { useRefusals } from './refusals';
import { Segmented } from './segmented';
import { change } from './store';

const FiguresControl = lazy(() => import('./drawing/figures-control'));

interface ControlProps<P, Value> {
  path: string;
  parameter: P;
  value: Value;
}

const LOGARITHMIC_STOPS = 200;

/** A logarithmic slider that may be zero has that as its first stop. */
function sliderOf({ min, max, step, logarithmic }: NumberParameter, value: number) {
  if (!logarithmic) return { attributes: { min, max, step, value }, valueAt: (stop: number) => stop };
  const least = Math.max(min, step);
  const span = Math.log(max / least);
  return {
    attributes: {
      min: 0,
      max: LOGARITHMIC_STOPS,
      step: 'any',
      value: Math.max(0, (LOGARITHMIC_STOPS * Math.log(value / least)) / span),
      'aria-valuetext': String(value),
    },
    valueAt: (stop: number) =>
      stop === 0 ? min : Number((least * Math.exp((span * stop) / LOGARITHMIC_STOPS)).toPrecision(3)),
  };
}

const orNothing = (text: string): string | undefined => (text.trim() === '' ? undefined : text);

function NumberControl({ path, parameter, value }: ControlProps<NumberParameter, number | undefined>) {
  const id = useId();
  const [refusal, setRefusal] = useState<string>();
  const { label, symbol, help } = parameter;
  const isOptional = parameter.default === undefined;
  const commit = (text: string) => {
    setRefusal(undefined);
    return change(path, isOptional ? orNothing(text) : text);
  };
  const { attributes, valueAt } = sliderOf(parameter, value ?? 0);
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
          {...attributes}
          onChange={({ target }) => setRefusal(change(path, valueAt(target.valueAsNumber)))}
        />
      )}
      <Refusal reason={refusal} />
    </div>
  );
}

interface MenuProps {
  path: string;
  label: string;
  value: string;
  /** Titles, by the value that they stand for. */
  options: Record<string, string>;
}

/** Options that cannot work with the rest of the scenario are disabled, and say why. */
export const Menu = memo(function Menu({ path, label, value, options }: MenuProps) {
  const refusals = useRefusals(path, Object.keys(options));
  const [refusal, setRefusal] = useState<string>();
  return (
    <>
      <select aria-label={label} value={value} onChange={({ target }) => setRefusal(change(path, target.value))}>
        {Object.entries(options).map(([name, title]) => (
          <option key={name} value={name} disabled={refusals.has(name)} title={refusals.get(name)}>
            {refusals.has(name) ? `${title}: ${refusals.get(name)}` : title}
          </option>
        ))}
      </select>
      <Refusal reason={refusal} />
    </>
  );
});

/** The most letters that fit side by side in a panel. */
const SEGMENT_LETTERS = 19;

const asOptions = (choices: readonly string[]) => Object.fromEntries(choices.map((choice) => [choice, choice]));

function Segments({ path, parameter: { label, choices }, value }: ControlProps<ChoiceParameter, string>) {
  const refusals = useRefusals(path, choices);
  const [refusal, setRefusal] = useState<string>();
  return (
    <>
      <Segmented
        {...{ label, value, refusals }}
        options={asOptions(choices)}
        onChange={(choice) => setRefusal(change(path, choice))}
      />
      <Refusal reason={refusal} />
    </>
  );
}

function ChoiceControl(props: ControlProps<ChoiceParameter, string>) {
  const { label, help, choices } = props.parameter;
  return (
    <fieldset className="control" title={help}>
      <legend>{label}</legend>
      {choices.join('').length <= SEGMENT_LETTERS ? (
        <Segments {...props} />
      ) : (
        <Menu path={props.path} label={label} value={props.value} options={asOptions(choices)} />
      )}
    </fieldset>
  );
}

function SwitchControl({ path, parameter: { label, help }, value }: ControlProps<SwitchParameter, boolean>) {
  const reason = useRefusals(path, [!value]).get(!value);
  const [refusal, setRefusal] = useState<string>();
  return (
    <div className="control" title={help}>
      <label className="switch">
        <input
          type="checkbox"
          checked={value}
          disabled={reason !== undefined}
          onChange={() => setRefusal(change(path, !value))}
        />
        {label}
      </label>
      {reason && <p className="hint">{reason}</p>}
      <Refusal reason={refusal} />
    </div>
  );
}

function RowsControl({
  path,
  parameter: { label, help, columns, mostRows },
  value,
}: ControlProps<RowsParameter, readonly Row[] | undefined>) {
  const [refusal, setRefusal] = useState<string>();
  const rows = value ?? [Object.fromEntries(Object.entries(columns).map(([key, column]) => [key, column.default]))];
  const replace = (changed: readonly object[]) => setRefusal(change(path, changed));
  return (
    <fieldset className="control rows" title={help}>
      <legend>{label}</legend>
      <div className="rows-scroll">
        <table>
          <thead>
            <tr>
              {Object.entries(columns).map(([key, column]) => (
                <th key={key} title={column.help}>
                  <MathSymbol>{column.symbol ?? column.label}</MathSymbol>
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {rows.map((row, index) => (
              <tr key={index}>
                {Object.entries(columns).map(([key, column]) => (
                  <td key={key}>
                    <NumberBox
                      label={`${column.label} of row ${index + 1}`}
                      value={row[key]}
                      placeholder="same"
                      showsError={setRefusal}
                      commit={(text) =>
                        change(
                          path,
                          rows.map((other) => (other === row ? { ...row, [key]: orNothing(text) } : other)),
                        )
                      }
                    />
                  </td>
                ))}
                <td>
                  <button
                    type="button"
                    className="quiet"
                    aria-label={`Remove row ${index + 1}`}
                    disabled={rows.length === 1}
                    onClick={() => replace(rows.toSpliced(index, 1))}
                  >
                    ×
                  </button>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <button type="button" disabled={rows.length === mostRows} onClick={() => replace([...rows, {}])}>
        Add a row
      </button>
      <Refusal reason={refusal} />
    </fieldset>
  );
}

export const ParameterControl = memo(function Control({ path, parameter, value }: ControlProps<Parameter, unknown>) {
  switch (parameter.type) {
    case 'number':
      return (
        parameter.min < parameter.max && (
          <NumberControl path={path} parameter={parameter} value={value as number | undefined} />
        )
      );
    case 'choice':
      return <ChoiceControl path={path} parameter={parameter} value={value as string} />;
    case 'switch':
      return <SwitchControl path={path} parameter={parameter} value={value as boolean} />;
    case 'rows':
      return <RowsControl path={path} parameter={parameter} value={value as readonly Row[] | undefined} />;
    case 'figures':
      return (
        <Suspense>
          <FiguresControl
            path={path}
            parameter={parameter}
            value={value as readonly Figure[]}
            Control={ParameterControl}
          />
        </Suspense>
      );
  }
});
