// The main control: the Wi slider, lying on the axis of the main measure's curve.
import { nice } from 'd3-array';
import { useId, useRef, useState } from 'react';
import { toCsv } from '../lab/charts';
import { followsMolecules, takesWi } from '../lab/edits';
import { publishedPoints } from '../lab/reference';
import { FLOW_PARAMETERS, GEOMETRIES, measuresOf } from '../lab/registry';
import { curveChart, PROBES } from '../lab/traces';
import { CsvButton } from './csv-button';
import { formatNumber, MathSymbol } from './format';
import { useSize } from './hooks';
import { MARGIN, MeasurePlot } from './measure-plot';
import { describeMeasure, useMainMeasure, useSlopes } from './measures';
import { NumberBox } from './number-box';
import { StatusBadge } from './status';
import { change, useLab } from './store';
import { ErrorBar } from './trust/error-bar';

const { label, help, step, max } = FLOW_PARAMETERS.Wi;

/** The axis grows to hold a typed value, but holds still under a dragged one. */
function useAxisEnd(Wi: number, typical: number): [end: number, onDrag: (Wi: number) => void] {
  const [dragged, setDragged] = useState({ Wi: Number.NaN, end: typical });
  const fitting = Wi <= typical ? typical : Math.min(Wi > max ? Infinity : max, nice(0, 1.2 * Wi, 5)[1]);
  const end = Wi === dragged.Wi ? dragged.end : fitting;
  return [end, (to) => setDragged({ Wi: to, end })];
}

export function WiPanel() {
  const id = useId();
  const ref = useRef<HTMLDivElement>(null);
  const size = useSize(ref);
  const { scenario, outcome, shown, curve, charts, traces, tool } = useLab();
  const slopes = useSlopes();
  const { Wi } = scenario.flow;
  const [{ typicalWi }, described] = [GEOMETRIES[scenario.geometry.kind], measuresOf(scenario)];
  const measure = useMainMeasure();
  const { label: title, definition } = describeMeasure(scenario, measure);
  const choices = Object.keys(curve.at(0)?.measures ?? shown?.measures ?? {}).filter((name) => name in described);
  const hasWi = takesWi(scenario);
  const hasCurve = hasWi && scenario.time.mode === 'steady';
  const [axisEnd, onDrag] = useAxisEnd(Wi, typicalWi);
  const published = publishedPoints(scenario, measure);
  const value = shown?.measures[measure];
  const isSettled = outcome.status !== 'running' || shown?.time !== undefined;
  const match = outcome.status === 'converged' ? published.find((point) => point.Wi === Wi) : undefined;

  return (
    <section className="wi-panel" aria-label="Weissenberg number and its effect">
      <div className="readouts">
        <div className="readout" title={help}>
          <label htmlFor={id}>
            <MathSymbol>Wi</MathSymbol>
          </label>
          <NumberBox id={id} value={Wi} disabled={!hasWi} commit={(text) => change('flow.Wi', text)} />
        </div>
        <div className="readout">
          {choices.length > 1 ? (
            <select
              aria-label="Measure"
              value={measure}
              onChange={({ target }) => change('view.measure', target.value)}
            >
              {choices.map((name) => (
                <option key={name} value={name}>
                  {described[name].label}
                </option>
              ))}
            </select>
          ) : (
            <span>{title}</span>
          )}
          <MathSymbol>{definition}</MathSymbol>
          <strong data-testid="main-measure" data-settled={isSettled}>
            {!isSettled && value !== undefined && '≈ '}
            {formatNumber(value, isSettled && !followsMolecules(scenario) ? 6 : 4)}
          </strong>
          <ErrorBar measure={measure} />
          {shown && shown.Wi !== Wi && <span className="hint">at Wi = {formatNumber(shown.Wi, 3)}</span>}
        </div>
        <StatusBadge />
      </div>
      <div
        ref={ref}
        className="plot-area"
        data-bare={!hasCurve}
        data-short={tool !== 'probe' || traces.charts.length > 0 || charts.some(({ name }) => name !== PROBES)}
        title={hasWi ? undefined : 'This fluid has no relaxation time.'}
      >
        <MeasurePlot
          {...{ size, axisEnd, measure, curve, published }}
          title={title}
          isBare={!hasCurve}
          marker={
            shown && shown.time === undefined && value !== undefined
              ? { Wi: shown.Wi, value, isPrediction: shown.isPrediction }
              : undefined
          }
          lastWi={
            outcome.steadyFailure?.lastWi ??
            (hasCurve && outcome.status === 'failed' ? outcome.lastGood?.Wi : undefined)
          }
        />
        <p className="plot-legend" style={{ left: MARGIN.left, right: MARGIN.right }}>
          {hasWi && slopes?.[measure] !== undefined && (
            <span data-testid="main-slope">d/dWi = {formatNumber(slopes[measure], 3)}</span>
          )}
          {match && value !== undefined && (
            <span title={match.source}>
              published {match.value}, ours {formatNumber(100 * Math.abs(value / match.value - 1), 1)}% off
            </span>
          )}

          <span className="key computed">computed</span>
          <span className="key doubtful">under-resolved</span>
          {published.length > 0 && (
            <span className="key published" title={[...new Set(published.map(({ source }) => source))].join('; ')}>
              published
            </span>
          )}
          <CsvButton name="curve" text={() => toCsv(curveChart(curve))} />
        </p>
        <div className="wi-slider" style={{ left: MARGIN.left, right: MARGIN.right, bottom: MARGIN.bottom }}>
          <input
            type="range"
            aria-label={label}
            min={0}
            max={axisEnd}
            step={step}
            disabled={!hasWi}
            value={Wi}
            onChange={({ target }) => {
              onDrag(target.valueAsNumber);
              change('flow.Wi', target.valueAsNumber);
            }}
          />
        </div>
      </div>
    </section>
  );
}
