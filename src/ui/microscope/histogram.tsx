import { useMemo, useState } from 'react';
import { toCsv } from '../../lab/charts';
import type { Breed } from '../../lab/microscope/breed';
import { BINS, densityOf, extensionChart, restingDensity } from '../../lab/microscope/extension';
import { CsvButton } from '../csv-button';
import { formatNumber } from '../format';
import { PlotAxes, pathOf } from '../plot-axes';
import { SeriesKey, SeriesLine } from '../series';
import { cssStretchColour, reddestOf } from './stock';

interface HistogramProps {
  spans: Float64Array;
  reach: number;
  breed: Breed;
  areDriving: boolean;
  fullSpan: number | undefined;
  /** The second scenario's density. */
  twin: { label: string; y: number[] } | undefined;
}

/** A resting coil's peak just fits under twice this. */
const LOWEST_TOP = 0.55;

/** The axis moves in doublings, and comes down late, so that it does not follow the noise. */
function useTop(peak: number): number {
  const [held, setHeld] = useState(2 * LOWEST_TOP);
  const fitting = LOWEST_TOP * 2 ** Math.max(0, Math.ceil(Math.log2(peak / LOWEST_TOP)));
  const top = peak > held || peak < 0.3 * held ? fitting : held;
  if (top !== held) setHeld(top);
  return top;
}

export function Histogram({ spans, reach, breed, areDriving, fullSpan, twin }: HistogramProps) {
  const isForeign = breed.isForeign && areDriving;
  const { dimension } = breed.chain;
  const resting = useMemo(
    () => restingDensity({ isForeign, fullSpan, dimension }, reach),
    [isForeign, fullSpan, dimension, reach],
  );
  const density = densityOf(spans, reach);
  const curves = [{ label: 'at rest', y: resting }, ...(twin ? [twin] : [])];
  const chart = extensionChart(reach, [{ label: areDriving ? 'solver' : 'riders', y: density }, ...curves]);
  const top = useTop(Math.max(...density));
  const isFullSeen = fullSpan !== undefined && fullSpan <= reach;
  return (
    <figure className="chart histogram">
      <figcaption>
        <b title="From end to end, over the root-mean-square at rest">Extension</b>
        {curves.map(({ label }, index) => (
          <SeriesKey key={label} index={index + 1} isMarked={false}>
            {label}
          </SeriesKey>
        ))}
        {fullSpan && !isFullSeen && <span className="hint">full at {formatNumber(fullSpan, 3)}</span>}
        <CsvButton name={chart.name} text={() => toCsv(chart)} />
      </figcaption>
      <PlotAxes
        label="Histogram of extension, over the size at rest"
        x={{ values: [0, reach], isTight: true }}
        y={{ values: [0, top], isTight: true }}
      >
        {(area) => (
          <>
            {density.map((value, bin) => (
              <rect
                key={bin}
                x={(bin * area.width) / BINS}
                y={area.py(value)}
                width={Math.max(1, area.width / BINS - 1)}
                height={Math.max(0, area.height - area.py(value))}
                fill={cssStretchColour(chart.x[bin] / reddestOf(fullSpan))}
              />
            ))}
            <svg width={area.width} height={area.height + 2} aria-hidden="true">
              {curves.map(({ label, y }, index) => (
                <SeriesLine key={label} index={index + 1} path={pathOf(area, chart.x, y)} />
              ))}
            </svg>
            {isFullSeen && (
              <g className="full-length" transform={`translate(${area.px(fullSpan)})`}>
                <line y2={area.height} />
                <text transform="translate(9 0) rotate(90)">full length</text>
              </g>
            )}
          </>
        )}
      </PlotAxes>
    </figure>
  );
}
