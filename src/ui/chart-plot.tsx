import { toCsv } from '../lab/charts';
import type { Chart } from '../lab/types';
import { CsvButton } from './csv-button';
import { MathSymbol } from './format';
import { type PlotArea, PlotAxes, pathOf } from './plot-axes';
import { SeriesKey, SeriesLine, SeriesMarker } from './series';

/** Up to this many points are marked, so that the line between them is not taken for data. */
const MOST_MARKED = 16;

interface ChartPlotProps {
  chart: Chart;
  /** Values that the x axis must reach, and one to mark on it. */
  span?: [number, number];
  mark?: number;
  /** The y axis fits the points from this x on. */
  fitFrom?: number;
}

export function ChartPlot({ chart, span, mark, fitFrom = -Infinity }: ChartPlotProps) {
  const { name, title, xAxis, yAxis, x, series } = chart;
  const isFitted = (i: number): boolean => fitFrom < 0 || x[i] >= Math.min(fitFrom, x[x.length - 1] / 2);
  const fitted = series.flatMap(({ y }) => y.filter((value, i): value is number => value !== null && isFitted(i)));
  // A history that has only just begun will not stay short.
  const isMarked = x.length <= MOST_MARKED && fitFrom < 0;
  const markersOf = ({ px, py, height }: PlotArea) =>
    series.flatMap(({ y }, index) =>
      y.map(
        (value, i) =>
          value !== null &&
          Math.abs(py(value) - height / 2) <= height / 2 + 1 && (
            <SeriesMarker key={`${index} ${i}`} index={index} x={px(x[i])} y={py(value)} />
          ),
      ),
    );
  return (
    <figure className="chart">
      <figcaption className="chart-caption">
        <CsvButton name={name} text={() => toCsv(chart)} />
        <b>{title}</b>{' '}
        {(series.length > 1 || !yAxis.label) &&
          series.map(({ label }, index) => (
            <SeriesKey key={label} index={index} isMarked={isMarked}>
              <MathSymbol>{label}</MathSymbol>
            </SeriesKey>
          ))}
        <span className="hint">
          <MathSymbol>{yAxis.label}</MathSymbol> against <MathSymbol>{xAxis.label}</MathSymbol>
        </span>
      </figcaption>
      <PlotAxes
        label={title}
        x={{
          values: span ?? (x.length === 1 ? [0, 2 * x[0]] : x),
          isLogarithmic: xAxis.isLogarithmic,
          isTight: span !== undefined,
        }}
        y={{ values: fitted, isLogarithmic: yAxis.isLogarithmic }}
      >
        {(area) => (
          <>
            {/* A nested picture clips whatever leaves the axes. */}
            <svg width={area.width} height={area.height + 2} aria-hidden="true">
              {mark !== undefined && mark > 0 && (
                <line className="plot-mark" x1={area.px(mark)} x2={area.px(mark)} y2={area.height} />
              )}
              {series.map(({ label, y }, index) => (
                <SeriesLine key={label} index={index} path={pathOf(area, x, y)} />
              ))}
            </svg>
            {isMarked && markersOf(area)}
          </>
        )}
      </PlotAxes>
    </figure>
  );
}
