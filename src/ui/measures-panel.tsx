import { formatNumber } from './format';
import { describeMeasure } from './measures';
import { useLab } from './store';

export function MeasuresPanel() {
  const scenario = useLab((state) => state.scenario);
  const measures = useLab(({ shown }) => shown?.measures) ?? {};
  if (Object.keys(measures).length < 2) return null;
  return (
    <section>
      <h2>Measures</h2>
      <dl>
        {Object.entries(measures).map(([name, value]) => (
          <div key={name}>
            <dt>{describeMeasure(scenario, name).label}</dt>
            <dd>{formatNumber(value)}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
