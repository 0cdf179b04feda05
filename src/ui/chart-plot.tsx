import { extent, nice, ticks } from 'd3-array';
import { useRef } from 'react';
import type { Axis, Chart } from '../lab/types';
import { formatNumber, MathSymbol } from './format';
import { useSize } from './hooks';

const MARGIN = { left: 54, right: 16, top: 8, bottom: 22 };
/** A logarithmic axis shows no more than this, from the top. */
const MOST_DECADES = 6;

interface Scale {
  /** From 0 to 1 along the axis. */
  share(value: number): number;
  ticks: number[];
}

function scaleOf({ isLogarithmic }: Axis, values: readonly number[], tickCount: number, isTight: boolean): Scale {
  const [least = 1, greatest = 1] = extent(values);
  if (isLogarithmic) {
    const high = Math.ceil(Math.log10(greatest) - 1e-9);
    const low = Math.min(high - 1, Math.max(Math.floor(Math.log10(least) + 1e-9), high - MOST_DECADES));
    const powers = ticks(low, high, Math.min(tickCount, high - low)).filter(Number.isInteger);
    return { share: (value) => (Math.log10(value) - low) / (high - low), ticks: powers.map((power) => 10 ** power) };
  }
  // A constant is drawn flat, rather than as magnified round-off.
  const padding = Math.max(0, 0.002 * Math.abs(greatest) - (greatest - least), 1e-6 - (greatest - least));
  const headroom = 0.02 * (greatest - least);
  const [low, high] = isTight
    ? [least, greatest + padding]
    : nice(least - padding - headroom, greatest + padding + headroom, 20);
  return { share: (value) => (value - low) / (high - low), ticks: ticks(low, high, tickCount) };
}

interface ChartPlotProps {
  chart: Chart;
  /** Values that the x axis must reach, and one to mark on it. */
  span?: [number, number];
  mark?: number;
  /** The y axis fits the points from this x on. */
  fitFrom?: number;
}

export function ChartPlot({
  chart: { title, xAxis, yAxis, x, series },
  span,
  mark,
  fitFrom = -Infinity,
}: ChartPlotProps) {
  const ref = useRef<HTMLDivElement>(null);
  const size = useSize(ref);
  const width = Math.max(1, size.width - MARGIN.left - MARGIN.right);
  const height = Math.max(1, size.height - MARGIN.top - MARGIN.bottom);
  const across = scaleOf(xAxis, span ?? x, Math.max(2, width / 80), span !== undefined);
  const isFitted = (i: number): boolean => x[i] >= Math.min(fitFrom, x[x.length - 1] / 2);
  const up = scaleOf(
    yAxis,
    series.flatMap(({ y }) => y.filter((value, i): value is number => value !== null && (fitFrom < 0 || isFitted(i)))),
    Math.max(3, height / 36),
    false,
  );
  const px = (value: number): number => across.share(value) * width;
  const py = (value: number): number => Math.max(-1, Math.min(2, 1 - up.share(value))) * height;
  const pathOf = (y: readonly (number | null)[]): string =>
    y
      .map((value, i) =>
        value === null ? '' : `${i > 0 && y[i - 1] !== null ? 'L' : 'M'}${px(x[i]).toFixed(1)} ${py(value).toFixed(1)}`,
      )
      .join('');
  return (
    <figure className="chart">
      <figcaption>
        <b>{title}</b>
        {series.length > 1 || !yAxis.label
          ? series.map(({ label }, index) => (
              <span key={label} className="key" data-series={index}>
                <MathSymbol>{label}</MathSymbol>
              </span>
            ))
          : null}
        <span className="hint">
          <MathSymbol>{yAxis.label}</MathSymbol> against <MathSymbol>{xAxis.label}</MathSymbol>
        </span>
      </figcaption>
      <div ref={ref}>
        <svg className="plot" width={size.width} height={size.height} role="img" aria-label={title}>
          <g transform={`translate(${MARGIN.left} ${MARGIN.top})`}>
            {up.ticks.map((tick) => (
              <g key={tick} className="plot-grid">
                <line x2={width} y1={py(tick)} y2={py(tick)} />
                <text x={-6} y={py(tick)}>
                  {formatNumber(tick, 6)}
                </text>
              </g>
            ))}
            {across.ticks.map((tick) => (
              <text key={tick} x={px(tick)} y={height + 14}>
                {formatNumber(tick)}
              </text>
            ))}
            <line className="plot-axis" x2={width} y1={height} y2={height} />
            {/* A nested picture clips whatever leaves the axes. */}
            <svg width={width} height={height + 2} aria-hidden="true">
              {mark !== undefined && mark > 0 && <line className="plot-mark" x1={px(mark)} x2={px(mark)} y2={height} />}
              {series.map(({ label, y }, index) => (
                <path key={label} className="plot-curve" data-series={index} d={pathOf(y)} />
              ))}
            </svg>
          </g>
        </svg>
      </div>
    </figure>
  );
}
