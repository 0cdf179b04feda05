// Axes that fit their box and their values, for whatever is drawn between them.
import { extent, nice, ticks } from 'd3-array';
import { type ReactNode, useMemo, useRef } from 'react';
import { formatNumber } from './format';
import { useSize } from './hooks';

/** In pixels, at the smallest size of text. They grow with it. */
const MARGIN = { left: 54, right: 16, top: 8, bottom: 22 };
const SMALLEST_TEXT = 14;
/** A logarithmic axis shows no more than this, from the top, unless it is tight. */
const MOST_DECADES = 6;

export interface AxisFit {
  /** What the axis must reach. */
  values: readonly number[];
  isLogarithmic?: boolean;
  /** It ends at the values, not at round numbers beyond. */
  isTight?: boolean;
  /** The axis holds these names, at 0, 1, 2 and so on. */
  names?: readonly string[];
}

interface Scale {
  /** From 0 to 1 along the axis. */
  share(value: number): number;
  ticks: number[];
}

function logarithmicScale({ values, isTight }: AxisFit, tickCount: number): Scale {
  const [least = 1, greatest = 1] = extent(values.filter((value) => value > 0));
  const high = Math.ceil(Math.log10(greatest) - 1e-9);
  const low = Math.min(
    high - 1,
    Math.max(Math.floor(Math.log10(least) + 1e-9), isTight ? -Infinity : high - MOST_DECADES),
  );
  const powers = ticks(low, high, Math.min(tickCount, high - low)).filter(Number.isInteger);
  return {
    share: (value) => (Math.log10(Math.max(value, Number.MIN_VALUE)) - low) / (high - low),
    ticks: powers.map((power) => 10 ** power),
  };
}

function scaleOf(fit: AxisFit, tickCount: number): Scale {
  const { values, names, isLogarithmic, isTight } = fit;
  if (names) return { share: (value) => (value + 0.5) / names.length, ticks: names.map((_, i) => i) };
  if (isLogarithmic) return logarithmicScale(fit, tickCount);
  const [least = 1, greatest = 1] = extent(values);
  // A constant is drawn flat, rather than as magnified round-off.
  const padding = Math.max(0, 0.002 * Math.abs(greatest) - (greatest - least), 1e-6 - (greatest - least));
  const headroom = 0.02 * (greatest - least);
  const [low, high] = isTight
    ? [least, greatest + padding]
    : nice(least - padding - headroom, greatest + padding + headroom, 20);
  return { share: (value) => (value - low) / (high - low), ticks: ticks(low, high, tickCount) };
}

/** The area between the axes, in pixels from its top left corner. */
export interface PlotArea {
  width: number;
  height: number;
  px: (x: number) => number;
  py: (y: number) => number;
}

/** A line through the points, broken wherever one has no value. */
export const pathOf = ({ px, py }: PlotArea, x: readonly number[], y: readonly (number | null)[]): string =>
  y
    .map((value, i) =>
      value === null ? '' : `${i > 0 && y[i - 1] !== null ? 'L' : 'M'}${px(x[i]).toFixed(1)} ${py(value).toFixed(1)}`,
    )
    .join('');

interface PlotAxesProps {
  label: string;
  /** A `group` may hold controls. */
  role?: 'img' | 'group';
  x: AxisFit;
  y: AxisFit;
  /** Pixels above the x axis that the y axis leaves free. */
  footing?: number;
  children: (area: PlotArea) => ReactNode;
}

export function PlotAxes({ label, role = 'img', x, y, footing = 0, children }: PlotAxesProps) {
  const ref = useRef<HTMLDivElement>(null);
  const size = useSize(ref);
  const zoom = useMemo(
    () => (size.width > 1 ? Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / SMALLEST_TEXT : 1),
    [size],
  );
  const width = Math.max(1, size.width - zoom * MARGIN.left - MARGIN.right);
  const height = Math.max(1, size.height - MARGIN.top - zoom * MARGIN.bottom);
  const across = scaleOf(x, Math.max(2, width / zoom / 80));
  const up = scaleOf(y, Math.max(3, height / zoom / 36));
  const px = (value: number): number => across.share(value) * width;
  const py = (value: number): number => Math.max(-1, Math.min(2, 1 - up.share(value))) * Math.max(1, height - footing);
  return (
    <div ref={ref}>
      <svg className="plot" width={size.width} height={size.height} role={role} aria-label={label}>
        <g transform={`translate(${zoom * MARGIN.left} ${MARGIN.top})`}>
          {y.values.length > 0 &&
            up.ticks.map((tick) => (
              <g key={tick} className="plot-grid">
                <line x2={width} y1={py(tick)} y2={py(tick)} />
                <text x={-8} y={py(tick)}>
                  {formatNumber(tick, 6)}
                </text>
              </g>
            ))}
          {across.ticks.map((tick) => (
            <text key={tick} x={px(tick)} y={height + 14 * zoom}>
              {x.names?.[tick] ?? formatNumber(tick)}
            </text>
          ))}
          <line className="plot-axis" x2={width} y1={height} y2={height} />
          {children({ width, height, px, py })}
        </g>
      </svg>
    </div>
  );
}
