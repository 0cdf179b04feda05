import { takesWi } from '../lab/edits';
import { formatNumber } from './format';
import { describeMeasure, useSlopes, useUncertainty } from './measures';
import { useLab } from './store';
import { barOf } from './trust/error-bar';
import { useTrust } from './trust/trust-store';

export function MeasuresPanel() {
  const scenario = useLab((state) => state.scenario);
  const measures = useLab(({ shown }) => shown?.measures) ?? {};
  const others = useLab(({ twin }) => twin?.shown?.measures);
  const twinFailure = useLab(
    ({ twin }) => (twin?.outcome.status === 'failed' ? twin.outcome : twin?.outcome.steadyFailure)?.reason,
  );
  const estimate = useTrust((state) => state.estimate);
  const uncertainty = useUncertainty();
  const slopes = useSlopes();
  // The row stays while Wi is dragged, so that the panel holds still.
  const hasTangent = useLab(({ curve }) => curve.some((point) => point.slopes));
  const hasSlopes = takesWi(scenario) && (hasTangent || scenario.view.sensitivity);
  const detail = (name: string, value: string) => (
    <div className="detail">
      <dt>{name}</dt>
      <dd>{value}</dd>
    </div>
  );
  return (
    <section>
      <h2>Measures</h2>
      {Object.entries(measures).map(([name, value]) => (
        <dl key={name} className="measure" data-measure={name}>
          <div>
            <dt>{describeMeasure(scenario, name).label}</dt>
            <dd>{formatNumber(value)}</dd>
          </div>
          {uncertainty && name in uncertainty && detail('standard error', formatNumber(uncertainty[name], 2))}
          {estimate &&
            name in estimate.measures &&
            detail('error', `± ${formatNumber(barOf(estimate.measures[name]))}`)}
          {hasSlopes && detail('d/dWi', formatNumber(slopes?.[name], 3))}
          {others && name in others && detail('B', formatNumber(others[name]))}
          {others && name in others && detail('A − B', formatNumber(value - others[name], 3))}
        </dl>
      ))}
      {twinFailure && <p className="banner warning">B: {twinFailure}</p>}
    </section>
  );
}
