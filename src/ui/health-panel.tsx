import { warningsOf } from '../lab/report';
import { countOf, formatNumber, MathSymbol } from './format';
import { useLab } from './store';

/** The health of the converged state nearest to the picture, so that it holds still during a drag. */
export function HealthPanel() {
  const health = useLab(
    ({ curve, shown }) =>
      curve.toSorted((a, b) => Math.abs(a.Wi - (shown?.Wi ?? 0)) - Math.abs(b.Wi - (shown?.Wi ?? 0))).at(0)?.health,
  );
  if (!health) return null;
  return (
    <section>
      <h2>Health</h2>
      {warningsOf(health).map((warning) => (
        <p key={warning} className="banner warning">
          {warning}
        </p>
      ))}
      <dl>
        <div>
          <dt>Elements</dt>
          <dd>
            {health.elements} of degree {health.degree}
          </dd>
        </div>
        <div>
          <dt>Unknowns</dt>
          <dd>{countOf(health.unknowns)}</dd>
        </div>
        <div title="It must stay above zero.">
          <dt>
            Least eigenvalue of <MathSymbol>c</MathSymbol>
          </dt>
          <dd>{formatNumber(health.smallestEigenvalue, 2)}</dd>
        </div>
        <div title="The largest jump in polymer stretch between elements, over its peak. An exact solution has none.">
          <dt>Jump in stretch</dt>
          <dd>{(100 * health.stretchJump).toFixed(1)}%</dd>
        </div>
      </dl>
    </section>
  );
}
