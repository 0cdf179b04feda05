import type { Convergence } from '../../lab/trust';
import { describeSettings } from '../../lab/trust/verdict';
import { ChartPlot } from '../chart-plot';
import { useMainMeasure } from '../measures';
import { closeConvergence, stopConvergence } from './trust-link';
import { useTrust } from './trust-store';

const ENDINGS = {
  running: '',
  done: '',
  cancelled: 'Cancelled. ',
  crashed: 'The next resolution stopped, perhaps for lack of memory. ',
};

function summaryOf({ rungs }: Convergence): string {
  const own = rungs.findIndex(({ settings }) => Object.keys(settings).length === 0);
  const failed = rungs.filter(({ failure }) => failure).map(({ settings }) => describeSettings(settings));
  return [
    `${rungs.length} resolution${rungs.length === 1 ? '' : 's'}${own < 0 ? '' : '; the dashed line is yours'}.`,
    failed.length > 0 ? `No result at: ${failed.join('; ')}.` : '',
  ].join(' ');
}

export function ConvergencePanel() {
  const convergence = useTrust((state) => state.convergence);
  const measure = useMainMeasure();
  if (!convergence) return null;
  const { study, progress, status } = convergence;
  const own = study.rungs.find(({ settings }) => Object.keys(settings).length === 0);
  const charts = study.charts.filter(({ series }, i) => i === study.charts.length - 1 || series[0].label === measure);
  return (
    <section className="convergence" aria-label="Convergence" data-state={status}>
      <header>
        <b>Convergence</b>
        <span className="hint">
          {status === 'done' && study.rungs.length < 2
            ? 'These settings have no other resolution to compare with.'
            : ENDINGS[status] + summaryOf(study)}
        </span>
        {status === 'running' && <progress aria-label="Progress of the convergence study" value={progress} />}
        <button type="button" onClick={() => (status === 'running' ? stopConvergence() : closeConvergence())}>
          {status === 'running' ? 'Cancel' : 'Close'}
        </button>
      </header>
      {study.rungs.length > 1 && charts.length > 0 && (
        <div className="charts">
          {charts.map((chart) => (
            <ChartPlot key={chart.name} chart={chart} mark={own?.size} />
          ))}
        </div>
      )}
    </section>
  );
}
