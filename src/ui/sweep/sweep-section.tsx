import { useEffect, useRef } from 'react';
import { sweepCsv } from '../../lab/sweep/table';
import { CsvButton } from '../csv-button';
import { change, useLab } from '../store';
import { SweepFigure } from './sweep-figure';
import { SweepForm } from './sweep-form';
import { cancel, followLab, restart, resume, useSweep } from './sweep-store';
import './sweep.css';

function Progress() {
  const { plan, rows, isRunning, isOutdated } = useSweep();
  if (!plan || isOutdated) return null;
  const total = plan.points.length;
  const failed = [...rows.values()].filter(({ status }) => status === 'failed').length;
  const isDone = rows.size === total;
  const count = isDone ? `${total} ${total === 1 ? 'point' : 'points'}` : `${rows.size} of ${total}`;
  return (
    <>
      {isRunning && <progress aria-label="Sweep progress" max={total} value={rows.size} />}
      <span className="hint" data-testid="sweep-count" aria-live={isRunning ? 'off' : 'polite'}>
        {`${isDone || isRunning ? '' : 'Stopped at '}${count}${failed > 0 ? `, ${failed} failed` : ''}`}
      </span>
      {!isDone && (
        <button type="button" onClick={isRunning ? cancel : resume}>
          {isRunning ? 'Cancel' : 'Continue'}
        </button>
      )}
      {rows.size > 0 && <CsvButton name="sweep" text={() => sweepCsv(plan, rows)} />}
    </>
  );
}

export function SweepSection() {
  const ref = useRef<HTMLElement>(null);
  const plan = useSweep((state) => state.plan);
  const problem = useSweep((state) => state.problem);
  const isOutdated = useSweep((state) => state.isOutdated);
  useEffect(followLab, []);
  const hasPlan = plan !== undefined;
  // Plots that appear above would push it out of sight.
  const plotsAbove = useLab(({ charts }) => charts.length);
  useEffect(() => {
    // Only the lab's own column may scroll: the lab may be embedded in another page.
    const column = ref.current?.parentElement;
    if (hasPlan) column?.scrollTo({ top: column.scrollHeight });
  }, [hasPlan, plotsAbove]);
  return (
    <section ref={ref} className="sweep" aria-label="Sweep">
      <SweepForm>
        <div className="sweep-progress">
          <Progress />
          <button
            type="button"
            className="quiet"
            aria-label="Remove the sweep"
            onClick={() => change('sweep', undefined)}
          >
            ×
          </button>
        </div>
      </SweepForm>
      {problem && (
        <p className="banner warning" role="alert">
          {problem}
        </p>
      )}
      {plan && <SweepFigure plan={plan} />}
      {isOutdated && (
        <p className="banner warning sweep-outdated" role="alert">
          <span>These results are for an earlier scenario.</span>
          <button type="button" className="primary" onClick={restart}>
            Sweep again
          </button>
        </p>
      )}
    </section>
  );
}
