import { hasMesh } from '../lab/report';
import { countOf, formatNumber, MathSymbol } from './format';
import { type LabState, useLab } from './store';

/** During a drag this is the converged state nearest to the picture, so that the panel holds still. */
function resultOf({ outcome, curve, shown }: LabState) {
  const own = outcome.status === 'failed' ? outcome.lastGood : outcome.result;
  const distance = ({ Wi }: { Wi: number }): number => Math.abs(Wi - (shown?.Wi ?? 0));
  return own ?? curve.toSorted((a, b) => distance(a) - distance(b)).at(0);
}

export function HealthPanel() {
  const health = useLab((state) => resultOf(state)?.health);
  if (!health) return null;
  return (
    <section>
      <h2>Health</h2>
      <dl>
        <div title="It must stay above zero.">
          <dt>
            Least eigenvalue of <MathSymbol>c</MathSymbol>
          </dt>
          <dd>{formatNumber(health.smallestEigenvalue, 2)}</dd>
        </div>
        {health.members !== undefined && (
          <div>
            <dt>Ensemble</dt>
            <dd>{countOf(health.members)}</dd>
          </div>
        )}
        {hasMesh(health) && (
          <>
            <div title="The largest jump in polymer stretch between elements, over its peak. An exact solution has none.">
              <dt>Jump in stretch</dt>
              <dd>{(100 * health.stretchJump).toFixed(1)}%</dd>
            </div>
            <div>
              <dt>{health.cells ? 'Cells' : 'Elements'}</dt>
              <dd>{health.cells ? countOf(health.cells) : `${health.elements} of degree ${health.degree}`}</dd>
            </div>
            <div>
              <dt>Unknowns</dt>
              <dd>{countOf(health.unknowns)}</dd>
            </div>
          </>
        )}
      </dl>
    </section>
  );
}
