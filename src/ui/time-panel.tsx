// The transport controls of a run in time, and the plots beside the flow.
import { useShallow } from 'zustand/react/shallow';
import { HISTORY } from '../lab/charts';
import { hasWalls } from '../lab/edits';
import { probePrefix } from '../lab/interiors';
import { besideTwin, PROBES } from '../lab/traces';
import type { Chart } from '../lab/types';
import { ChartPlot } from './chart-plot';
import { formatNumber, MathSymbol } from './format';
import { describeMeasure, useMainMeasure } from './measures';
import { RunProgress } from './run-progress';
import { command } from './solver-link';
import { useLab } from './store';

/** A sudden start gives a spike, which would flatten the rest of the curve. */
const SPIKE_SHARE = 0.004;

export function Playback() {
  const playback = useLab((state) => state.playback);
  const isOver = useLab(({ outcome }) => outcome.status !== 'running');
  const time = useLab(({ shown }) => shown?.time);
  if (!playback) return null;
  const isPlaying = !playback.isPaused && !isOver;
  return (
    <div className="playback">
      <button type="button" className="primary" onClick={() => command(isPlaying ? 'pause' : 'play')}>
        {isPlaying ? 'Pause' : isOver ? 'Replay' : 'Play'}
      </button>
      <button type="button" disabled={isOver} onClick={() => command('step')}>
        Step
      </button>
      <button type="button" onClick={() => command('reset')}>
        Reset
      </button>
      <span className="clock">
        <MathSymbol>t</MathSymbol> = <span data-testid="time">{formatNumber(time ?? 0)}</span>{' '}
        <span className="hint">of {formatNumber(playback.end)}</span>
      </span>
      <RunProgress />
    </div>
  );
}

export function Charts() {
  const {
    charts: all,
    traces,
    playback,
    scenario,
    tool,
  } = useLab(
    useShallow(({ charts, traces, playback, scenario, tool }) => ({ charts, traces, playback, scenario, tool })),
  );
  const twinHistory = useLab(({ twin }) => twin?.charts.find(({ name }) => name === HISTORY));
  const measure = useMainMeasure();
  const charts = all.filter(({ name }) => name !== PROBES && !name.startsWith(probePrefix()));
  // Room is made before a line is drawn, or the picture would shrink under the pointer.
  const isAwaited = (tool === 'line' || tool === 'pathline') && traces.charts.length === 0;
  if (charts.length + traces.charts.length === 0 && !playback && !isAwaited) return null;
  const { label, definition } = describeMeasure(scenario, measure);
  const plot = (chart: Chart) => {
    if (chart.name !== HISTORY)
      return (
        <ChartPlot key={chart.name} chart={chart} mark={chart.xAxis.label === 'Wi' ? scenario.flow.Wi : undefined} />
      );
    const end = playback?.end ?? 1;
    const only = (of: Chart): Chart => ({ ...of, series: of.series.filter((own) => own.label === measure) });
    const curves = twinHistory ? besideTwin(only(chart), only(twinHistory)) : only(chart);
    const shown = { ...curves, title: label, yAxis: { label: definition || ' ' } };
    return <ChartPlot key={HISTORY} chart={shown} span={[0, end]} fitFrom={SPIKE_SHARE * end} />;
  };
  return (
    <div className="charts" data-large={!hasWalls(scenario)}>
      {[...charts, ...traces.charts].map(plot)}
      {isAwaited && <p className="hint awaited">The plot comes here.</p>}
    </div>
  );
}
