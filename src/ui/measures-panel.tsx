import { followsMolecules, takesWi } from '../lab/edits';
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
  const hasSlopes =
    takesWi(scenario) &&
    ((scenario.time.mode === 'steady' && !followsMolecules(scenario)) || scenario.view.sensitivity);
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
          {others && detail('B', formatNumber(others[name]))}
          {others && detail('A − B', formatNumber(value - others[name], 3))}
        </dl>
      ))}
      {twinFailure && <p className="banner warning">B: {twinFailure}</p>}
    </section>
  );
}
