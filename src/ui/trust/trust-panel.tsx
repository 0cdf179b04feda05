// How far to trust the result: the verdict, its figures, and the way to the worst place.

import { GEOMETRIES } from '../../lab/registry';
import { UNSTABLE } from '../../lab/report';
import type { Estimate } from '../../lab/trust';
import { describeSettings, percentOf } from '../../lab/trust/verdict';
import type { Point } from '../../lab/types';
import { Advice } from '../advice';
import { countOf, formatNumber } from '../format';
import { HealthPanel } from '../health-panel';
import { describeMeasure, useMainMeasure } from '../measures';
import { change, useLab } from '../store';
import { barOf } from './error-bar';
import { openConvergence } from './trust-link';
import { useJudgement, useTrust } from './trust-store';
import './trust.css';

export { ConvergencePanel } from './convergence-panel';

/** The worst place is shown in a view this much narrower than the usual one. */
const CLOSE_UP = 0.4;

function showWorst([x, y]: Point): void {
  const { geometry } = useLab.getState().scenario;
  const { left, right, bottom, top } = GEOMETRIES[geometry.kind].shape(geometry).focus;
  const rounded = (value: number): number => Number(value.toFixed(3));
  change('view.revolved', undefined);
  const width = CLOSE_UP * Math.max(right - left, 2 * (top - bottom));
  change('view.camera', { x: rounded(x), y: rounded(y), width: rounded(width) });
  useTrust.setState({ isMarking: true, isPointing: true });
}

function Figures({ estimate: { second, state, measures, stress } }: { estimate: Estimate }) {
  const measure = useMainMeasure();
  const label = useLab(({ scenario }) => describeMeasure(scenario, measure).label);
  const hasFailed = useLab(({ outcome }) => outcome.status === 'failed');
  if (!second) return null;
  const corner = Math.max(0, ...(stress?.corners ?? []).map(({ difference }) => difference));
  return (
    <>
      <dl>
        {measure in measures && (
          <div>
            <dt>{label}</dt>
            <dd>± {formatNumber(barOf(measures[measure]))}</dd>
          </div>
        )}
        {stress && (
          <>
            <div title={`As a share of the peak ${stress.kind} stress, ${formatNumber(stress.peak, 3)} ηU/L.`}>
              <dt>Stress error, worst</dt>
              <dd>{percentOf(stress.error)}</dd>
            </div>
            <div title="The root mean square over the flow, as a share of the same peak.">
              <dt>Stress error, mean</dt>
              <dd>{percentOf(stress.meanError)}</dd>
            </div>
          </>
        )}
      </dl>
      {corner > 0 && (
        <p className="hint">
          At a sharp corner the stress is infinite, and no mesh converges. The two differ by {percentOf(corner)} there,
          which is not counted.
        </p>
      )}
      <p className="hint">
        Compared with a {second.isFiner ? 'finer' : 'coarser'} run: {describeSettings(second.settings)}
        {stress?.at && `, ${countOf(second.unknowns)} unknowns`}
        {state?.time !== undefined && `, at t = ${formatNumber(state.time)}`}
        {hasFailed && `, at Wi = ${formatNumber(state?.Wi, 3)}`}.
      </p>
    </>
  );
}

function Waiting() {
  const progress = useTrust((state) => state.progress);
  if (progress === undefined) return <p className="hint">The error is estimated once the result has settled.</p>;
  return (
    <label className="hint trust-progress">
      Solving at a second resolution…
      <progress value={progress || undefined} />
    </label>
  );
}

export function TrustPanel() {
  const { verdict, title, reason } = useJudgement();
  const estimate = useTrust((state) => state.estimate);
  const isMarking = useTrust((state) => state.isMarking);
  const isStudying = useTrust(({ convergence }) => convergence?.status === 'running');
  const isUnstable = useLab(({ outcome }) => outcome.status === 'converged' && outcome.result.health.isUnstable);
  const worst = estimate?.stress?.at;
  return (
    <>
      <section className="trust">
        <h2>Trust</h2>
        {isUnstable && <p className="banner warning">{UNSTABLE}</p>}
        {verdict && (
          <p className="verdict" data-testid="verdict" data-verdict={verdict} data-estimated={estimate !== undefined}>
            <b>{title}</b> <Advice>{reason}</Advice>
          </p>
        )}
        {estimate ? <Figures estimate={estimate} /> : <Waiting />}
        <div className="trust-actions">
          {worst && (
            <button type="button" onClick={() => showWorst(worst)}>
              Show the worst place
            </button>
          )}
          <button type="button" disabled={isStudying} onClick={openConvergence}>
            Plot convergence
          </button>
        </div>
        {worst && (
          <label className="switch">
            <input
              type="checkbox"
              checked={isMarking}
              onChange={({ target }) => useTrust.setState({ isMarking: target.checked })}
            />
            Mark doubtful places
          </label>
        )}
      </section>
      <HealthPanel />
    </>
  );
}
