import { useId, useState } from 'react';
import { GEOMETRIES } from '../lab/registry';
import type { Scenario } from '../lab/scenario';
import { QUANTITIES, type Units, unitsFitting } from '../lab/units';
import { formatNumber, MathSymbol } from './format';
import { NumberBox, Refusal } from './number-box';
import { change } from './store';

function Quantity({ name, value }: { name: keyof Units; value: number }) {
  const id = useId();
  const { label, symbol, unit, help } = QUANTITIES[name];
  return (
    <div className="control" title={help}>
      <label htmlFor={id}>
        {label}
        <br />
        <MathSymbol>{symbol}</MathSymbol> <span className="unit">in {unit}</span>
      </label>
      <NumberBox id={id} value={value} commit={(text) => change(`units.${name}`, text)} />
    </div>
  );
}

const figure = (value: number): string => String(Number(value.toPrecision(3)));

export function UnitsPanel({ scenario }: { scenario: Scenario }) {
  const { units, flow, fluid, geometry } = scenario;
  const [refusal, setRefusal] = useState<string>();
  return (
    <section>
      <label className="switch">
        <input
          type="checkbox"
          checked={units !== undefined}
          onChange={() => setRefusal(change('units', units ? undefined : unitsFitting(scenario)))}
        />
        Enter SI units
      </label>
      <Refusal reason={refusal} />
      {units && (
        <>
          {(Object.keys(QUANTITIES) as (keyof Units)[]).map((name) => (
            <Quantity key={name} name={name} value={units[name]} />
          ))}
          <p data-testid="derived">
            Wi = {formatNumber(flow.Wi, 3)}, Re = {figure(flow.Re)}, β ={' '}
            {formatNumber((fluid.beta as number | undefined) ?? 1, 3)}
          </p>
          <p className="hint">
            {GEOMETRIES[geometry.kind].scaling} Times are in units of L/U = {figure(units.size / units.speed)} s, and
            stresses of ηU/L = {figure(((units.solventViscosity + units.polymerViscosity) * units.speed) / units.size)}{' '}
            Pa. The Wi slider changes λ, and the Re slider ρ.
          </p>
        </>
      )}
    </section>
  );
}
