// Direct solvers side by side: the chosen one's blocks, and the cost and conditioning of each.
import { type ReactNode, useId } from 'react';
import { RACE_COLUMNS, raceCsv } from '../../lab/race';
import { twinOf } from '../../lab/scenario';
import type { Finish, Race } from '../../lab/types';
import { CsvButton } from '../csv-button';
import { countOf, formatNumber, MathSymbol } from '../format';
import { change, useLab } from '../store';
import { BlockPicture } from './block-picture';
import './race.css';

const ROLES = { eliminated: 'eliminated', last: 'solved last', coupling: 'also stored' };

function Power({ value }: { value: number }) {
  if (value === 0) return '0';
  const [mantissa, exponent] = value.toExponential(1).split('e');
  return (
    <>
      {mantissa}×10<sup>{formatNumber(Number(exponent))}</sup>
    </>
  );
}

function cellOf(column: (typeof RACE_COLUMNS)[number], finish: Finish | undefined, mostOperations: number): ReactNode {
  const value = finish && column.of(finish);
  if (value === undefined) return '–';
  switch (column.key) {
    case 'operations':
      return (
        <>
          <span className="race-bar">
            <span style={{ width: `${(100 * value) / mostOperations}%` }} />
          </span>
          <Power value={value} />
        </>
      );
    case 'seconds':
      // A browser's clock is coarse.
      return value < 1e-4 ? '< 0.1 ms' : `${formatNumber(1e3 * value, 2)} ms`;
    case 'stored':
      return `${formatNumber((value * Float64Array.BYTES_PER_ELEMENT) / 1e6, 2)} MB`;
    case 'condition':
      return (
        <span title={`Of order ${finish?.condition?.order}`}>
          <MathSymbol>{finish?.condition?.matrix ?? ''}</MathSymbol> <Power value={value} />
        </span>
      );
    default:
      return <Power value={value} />;
  }
}

export default function RaceFigure({ race, isTwin }: { race: Race; isTwin: boolean }) {
  const group = useId();
  const { entrants, unknowns, setting } = race;
  // The scenario answers a press at once, where the solver's word takes a moment.
  const chosen = useLab(({ scenario }) => (isTwin ? twinOf(scenario) : scenario)?.method[setting]);
  const isCompared = useLab(({ scenario }) => scenario.compare !== undefined);
  const shown = entrants.find(({ name }) => name === chosen) ?? entrants[0];
  const mostOperations = Math.max(...entrants.map(({ finish }) => finish?.operations ?? 0));
  return (
    <section className="race" aria-label="Direct solvers">
      <header>
        <b>Direct solvers{isCompared && ` of ${isTwin ? 'B' : 'A'}`}</b>
        <span className="hint">{countOf(unknowns)} unknowns</span>
        {Object.entries(ROLES).map(([role, label]) => (
          <span key={role} className="race-key hint" data-role={role}>
            {label}
          </span>
        ))}
        <CsvButton name="solvers" text={() => raceCsv(race)} />
      </header>
      <BlockPicture entrant={shown} order={unknowns} />
      <div className="race-table">
        <table className="figures">
          <thead>
            <tr>
              <td />
              {RACE_COLUMNS.map(({ key, label, help }) => (
                <th key={key} scope="col" title={help}>
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {entrants.map(({ name, title, finish, failure }) => (
              <tr key={name}>
                <th scope="row">
                  <label>
                    <input
                      type="radio"
                      name={group}
                      checked={name === shown.name}
                      onChange={() => change(`${isTwin ? 'compare.' : ''}method.${setting}`, name)}
                    />
                    {title}
                  </label>
                </th>
                {failure ? (
                  <td colSpan={RACE_COLUMNS.length}>{failure}</td>
                ) : (
                  RACE_COLUMNS.map((column) => <td key={column.key}>{cellOf(column, finish, mostOperations)}</td>)
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p className="hint">{shown.summary}</p>
    </section>
  );
}
