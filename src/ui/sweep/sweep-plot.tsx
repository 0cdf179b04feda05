// A measure against the swept setting. A line joins only neighbours that both have a value.
import { type KeyboardEvent, memo, useMemo, useState } from 'react';
import type { SweepPlan } from '../../lab/sweep/plan';
import type { PublishedOnSweep } from '../../lab/sweep/published';
import type { SweepRow, SweepRows } from '../../lab/sweep/solve';
import type { SweepValue } from '../../lab/sweep/syntax';
import { type PlotArea, PlotAxes, pathOf } from '../plot-axes';
import { SeriesLine, SeriesMarker } from '../series';
import { namesOf } from './labels';
import { showPoint } from './sweep-store';

/** In pixels: the height of a lane of failed points, and the radius within which a point is hit. */
const LANE = 13;
const REACH = 12;

const STEPS: Record<string, [along: number, across: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

interface SweepPlotProps {
  plan: SweepPlan;
  rows: SweepRows;
  measure: string;
  label: string;
  published: readonly PublishedOnSweep[];
  /** The point whose flow is on show, or −1. */
  shown: number;
  describe: (row: SweepRow) => string;
  /** Told which point the pointer or the keyboard is on. */
  onAttend: (index: number | undefined) => void;
}

export const SweepPlot = memo(function SweepPlot(props: SweepPlotProps) {
  const { plan, rows, measure, label, published, shown, describe, onAttend } = props;
  const { values, span } = plan.axes[0];
  const names = useMemo(() => namesOf(plan), [plan]);
  const xOf = (value: SweepValue): number => (names ? values.indexOf(value) : Number(value));
  /** For each curve, its points from left to right. */
  const curves = useMemo(() => {
    const order = [...values.keys()].sort((a, b) => Number(values[a]) - Number(values[b]) || a - b);
    return Array.from({ length: plan.points.length / values.length }, (_, curve) =>
      order.map((i) => curve * values.length + i),
    );
  }, [plan, values]);
  const xAt = (index: number): number => xOf(plan.points[index][0]);
  const yAt = (index: number): number | null => rows.get(index)?.measures[measure] ?? null;
  const errorAt = (index: number): number => rows.get(index)?.uncertainty[measure] ?? 0;
  const hasFailed = (index: number): boolean => rows.get(index)?.status === 'failed';
  const drawn = curves.map((curve) => curve.filter((index) => hasFailed(index) || yAt(index) !== null));
  const lanes = curves.filter((curve) => curve.some(hasFailed));
  const heights = [...rows.keys()].flatMap((index) => {
    const y = yAt(index);
    return y === null ? [] : [y - errorAt(index), y + errorAt(index)];
  });

  // One point takes the Tab key, and the arrows lead to the rest.
  const [focused, setFocused] = useState(-1);
  const tabStop = [focused, shown].find((index) => drawn.flat().includes(index)) ?? drawn.flat().at(0);
  const onKeyDown = (event: KeyboardEvent<SVGGElement>, curve: number, index: number) => {
    if (event.key === 'Enter' || event.key === ' ') showPoint(plan, index);
    else if (event.key in STEPS) {
      const [along, across] = STEPS[event.key];
      const distance = (other: number): number => Math.abs(xAt(other) - xAt(index));
      const others = (across > 0 ? drawn.slice(curve + 1) : drawn.slice(0, curve).reverse()).find(
        (own) => own.length > 0,
      );
      const next = along
        ? drawn[curve][drawn[curve].indexOf(index) + along]
        : others?.toSorted((a, b) => distance(a) - distance(b))[0];
      event.currentTarget.ownerSVGElement?.querySelector<SVGGElement>(`[data-index="${next}"]`)?.focus();
    } else return;
    event.preventDefault();
  };

  const pointOf = ({ px, py, width, height }: PlotArea, curve: number, index: number) => {
    const row = rows.get(index) as SweepRow;
    const value = yAt(index);
    const y = value === null ? height - LANE * (lanes.length - lanes.indexOf(curves[curve]) - 0.4) : py(value);
    const bar = value === null ? 0 : y - py(value + errorAt(index));
    return (
      <g
        key={index}
        className="sweep-point"
        role="button"
        aria-label={describe(row)}
        aria-current={index === shown}
        tabIndex={index === tabStop ? 0 : -1}
        data-index={index}
        data-series={curve}
        data-status={row.status}
        transform={`translate(${px(xAt(index)).toFixed(1)} ${y.toFixed(1)})`}
        onClick={() => showPoint(plan, index)}
        onKeyDown={(event) => onKeyDown(event, curve, index)}
        onFocus={() => {
          setFocused(index);
          onAttend(index);
        }}
        onBlur={() => onAttend(undefined)}
        onPointerEnter={() => onAttend(index)}
        onPointerLeave={({ pointerType }) => pointerType === 'mouse' && onAttend(undefined)}
      >
        <circle className="sweep-reach" r={Math.max(4, Math.min(REACH, width / values.length / 2))} />
        <circle className="sweep-halo" r={9.5} />
        {bar > 0 && <path className="sweep-error" d={`M0 ${-bar}V${bar}M-3 ${-bar}h6M-3 ${bar}h6`} />}
        {value === null ? (
          <>
            <rect className="sweep-tile" x={-8} y={-LANE / 2} width={16} height={LANE} />
            <path className="sweep-cross" d="M-4-4 4 4M-4 4 4-4" />
          </>
        ) : (
          <g data-doubtful={row.warnings.length > 0}>
            <SeriesMarker index={curve} />
          </g>
        )}
      </g>
    );
  };

  return (
    <PlotAxes
      label={label}
      role="group"
      x={{ values: values.map(xOf), names, isLogarithmic: span?.isLogarithmic, isTight: values.length > 1 }}
      y={{ values: [...heights, ...published.map(({ value }) => value)] }}
      footing={LANE * lanes.length + 8}
    >
      {(area) => (
        <>
          {/* There is nothing between two names. */}
          {!names &&
            curves.map((curve, i) => (
              <SeriesLine key={i} index={i} path={pathOf(area, curve.map(xAt), curve.map(yAt))} />
            ))}
          {published.map(({ at, curve, value, Wi, source }) => (
            <circle
              key={`${curve} ${at}`}
              className="plot-published"
              data-curve={curve}
              cx={area.px(xOf(at))}
              cy={area.py(value)}
              r={6.5}
            >
              <title>{`${value} at Wi = ${Wi} (${source})`}</title>
            </circle>
          ))}
          {drawn.map((curve, i) => curve.map((index) => pointOf(area, i, index)))}
        </>
      )}
    </PlotAxes>
  );
});
