import type { Comparison } from '../../lab/verify/check';

export interface RecordedCheck {
  paper: string | null;
  comparisons: (Comparison & { pass: boolean })[];
}

/** The record is rounded already, and an error of 1e-12 is not to be shown as 0. */
const figureOf = (value: number): string =>
  (value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential() : String(value)).replaceAll('-', '−');

export function Tally({ comparisons }: Pick<RecordedCheck, 'comparisons'>) {
  const misses = comparisons.filter(({ pass }) => !pass).length;
  return (
    <span className="tally">
      {comparisons.length - misses} met{misses > 0 && <b>{misses} missed</b>}
    </span>
  );
}

export function CheckTable({ name, check, isOpen }: { name: string; check: RecordedCheck; isOpen: boolean }) {
  const { comparisons } = check;
  return (
    <details className="check" open={isOpen}>
      <summary>
        <code>{name}</code> <Tally comparisons={comparisons} />
      </summary>
      <section className="check-scroll" aria-label={`The comparisons of ${name}`} tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th>Quantity</th>
              <th>Ours</th>
              <th>Expected</th>
              <th>Within</th>
              <th>Source</th>
            </tr>
          </thead>
          <tbody>
            {comparisons.map(({ quantity, actual, expected, tolerance, source, pass }, index) => (
              <tr key={index} data-pass={pass}>
                <td>
                  {!pass && <b>Missed: </b>}
                  {quantity}
                </td>
                <td>{actual === null ? 'failed' : figureOf(actual)}</td>
                <td>{figureOf(expected)}</td>
                <td>{figureOf(tolerance)}</td>
                <td>{source === comparisons[index - 1]?.source ? 'the same' : source}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </details>
  );
}
