// The main measure against Wi: our converged states, the published ones, and where the lab is now.
import { extent, nice, pairs, ticks } from 'd3-array';
import type { PublishedPoint } from '../lab/reference';
import { warningsOf } from '../lab/report';
import type { CurvePoint } from '../lab/types';
import type { Size } from '../view/viewport';
import { formatNumber } from './format';

/** In pixels. The slider is laid along the axis between the same margins. */
export const MARGIN = { left: 58, right: 18, top: 24, bottom: 40 };
const THUMB_CLEARANCE = 16;
/** Points further apart than this share of the axis are not joined: the line would be a guess. */
const LONGEST_JOIN = 0.15;
/** A measure that hardly changes is drawn flat, rather than as magnified round-off. */
const NARROWEST_SPAN = 0.004;
/** A lone point has this share of its value on either side, which keeps the axis’s numbers short. */
const LONE_PADDING = 0.1;
const SMALLEST_PADDING = 1e-5;

interface MeasurePlotProps {
  size: Size;
  axisEnd: number;
  measure: string;
  title: string;
  /** Only the axis is drawn, for a flow that has no curve against Wi. */
  isBare: boolean;
  curve: readonly CurvePoint[];
  published: readonly PublishedPoint[];
  marker?: { Wi: number; value: number; isPrediction: boolean };
  /** The Wi past which no steady state was found. */
  lastWi?: number;
}

function valueRange(values: number[]): [number, number] {
  const [least = 0, greatest = 1] = extent(values);
  const padding = Math.max(
    0.06 * (greatest - least),
    (least === greatest ? LONE_PADDING : NARROWEST_SPAN) * Math.abs(greatest) - (greatest - least),
    SMALLEST_PADDING,
  );
  return nice(least - padding, greatest + padding, 12);
}

export function MeasurePlot({
  size,
  axisEnd,
  measure,
  title,
  isBare,
  curve,
  published,
  marker,
  lastWi,
}: MeasurePlotProps) {
  const right = size.width - MARGIN.right;
  const bottom = size.height - MARGIN.bottom;
  const floor = bottom - THUMB_CLEARANCE;
  const points = curve.filter(({ Wi, measures }) => !isBare && Wi <= axisEnd && measure in measures);
  const [low, high] = valueRange([
    ...points.flatMap(({ measures, uncertainty }) =>
      [-2, 2].map((errors) => measures[measure] + errors * (uncertainty?.[measure] ?? 0)),
    ),
    ...published.map(({ value }) => value),
    ...(marker ? [marker.value] : []),
  ]);
  const x = (Wi: number) => MARGIN.left + (Wi / axisEnd) * (right - MARGIN.left);
  const y = (value: number) => floor - ((value - low) / (high - low)) * (floor - MARGIN.top);

  /** The cubic that has the solver's slopes at both ends. */
  const join = (from: CurvePoint, to: CurvePoint): string => {
    const third = (to.Wi - from.Wi) / 3;
    const chord = (to.measures[measure] - from.measures[measure]) / (to.Wi - from.Wi);
    const along = ({ Wi, measures, slopes }: CurvePoint, step: number) =>
      `${x(Wi + step)} ${y(measures[measure] + step * (slopes?.[measure] ?? chord))}`;
    return `M${along(from, 0)}C${along(from, third)} ${along(to, -third)} ${along(to, 0)}`;
  };

  return (
    <svg className="plot" width={size.width} height={size.height} role="img" aria-label={`${title} against Wi`}>
      {lastWi !== undefined && lastWi < axisEnd && (
        <g className="plot-beyond">
          <rect x={x(lastWi)} y={MARGIN.top} width={right - x(lastWi)} height={Math.max(0, bottom - MARGIN.top)} />
          {right - x(lastWi) > 150 && (
            <text x={(x(lastWi) + right) / 2} y={(MARGIN.top + bottom) / 2}>
              no steady state found
            </text>
          )}
        </g>
      )}
      {!isBare &&
        ticks(low, high, Math.max(2, (floor - MARGIN.top) / 32)).map((tick) => (
          <g key={tick} className="plot-grid">
            <line x1={MARGIN.left} x2={right} y1={y(tick)} y2={y(tick)} />
            <text x={MARGIN.left - 14} y={y(tick)}>
              {formatNumber(tick, 6)}
            </text>
          </g>
        ))}
      {ticks(0, axisEnd, Math.min(15, size.width / 70)).map((tick) => (
        <text key={tick} className="plot-tick" x={x(tick)} y={bottom + 31}>
          {formatNumber(tick)}
        </text>
      ))}
      {pairs(points)
        .filter(([from, to]) => to.Wi - from.Wi <= LONGEST_JOIN * axisEnd)
        .map(([from, to]) => (
          <path
            key={from.Wi}
            className="plot-curve"
            data-doubtful={warningsOf(to.health).length > 0}
            d={join(from, to)}
          />
        ))}
      {points.map(({ Wi, measures, health }) => (
        <circle
          key={Wi}
          className="plot-point"
          data-doubtful={warningsOf(health).length > 0}
          cx={x(Wi)}
          cy={y(measures[measure])}
          r={2}
        />
      ))}
      {points.map(({ Wi, measures, uncertainty }) => {
        const reach = 2 * (uncertainty?.[measure] ?? 0);
        return (
          reach > 0 && (
            <line
              key={Wi}
              className="plot-error"
              x1={x(Wi)}
              x2={x(Wi)}
              y1={y(measures[measure] - reach)}
              y2={y(measures[measure] + reach)}
            />
          )
        );
      })}
      {published.map(({ Wi, value, source }) => (
        <circle key={Wi} className="plot-published" cx={x(Wi)} cy={y(value)} r={5}>
          <title>{`${value} at Wi = ${Wi} (${source})`}</title>
        </circle>
      ))}
      {!isBare && marker && marker.Wi <= axisEnd && (
        <g className="plot-marker" data-prediction={marker.isPrediction}>
          <line x1={x(marker.Wi)} x2={x(marker.Wi)} y1={y(marker.value)} y2={bottom} />
          <circle cx={x(marker.Wi)} cy={y(marker.value)} r={6.5} />
        </g>
      )}
    </svg>
  );
}
