// How the series of a plot are told apart: by colour and dash, which are in charts.css, and by marker.
import type { ReactNode } from 'react';

/** Circle, square, triangle, diamond, three more triangles and an hourglass, of about equal weight. */
const MARKERS = [
  'M-4.2 0a4.2 4.2 0 1 0 8.4 0a4.2 4.2 0 1 0-8.4 0Z',
  'M-3.8-3.8h7.6v7.6h-7.6Z',
  'M0-5.8 5.4 3.8H-5.4Z',
  'M0-5.4 5.4 0 0 5.4-5.4 0Z',
  'M0 5.8 5.4-3.8H-5.4Z',
  'M5.8 0-3.8 5.4V-5.4Z',
  'M-5.8 0 3.8 5.4V-5.4Z',
  'M-5-4.6H5L1.4 0 5 4.6H-5L-1.4 0Z',
];

export const MOST_SERIES = MARKERS.length;

export const SeriesLine = ({ index, path }: { index: number; path: string }) => (
  <path className="plot-curve" data-series={index % MOST_SERIES} d={path} />
);

export const SeriesMarker = ({ index, x = 0, y = 0 }: { index: number; x?: number; y?: number }) => (
  <path
    className="series-marker"
    data-series={index % MOST_SERIES}
    d={MARKERS[index % MOST_SERIES]}
    transform={`translate(${x.toFixed(1)} ${y.toFixed(1)})`}
  />
);

export function SeriesKey({ index, isMarked, children }: { index: number; isMarked: boolean; children: ReactNode }) {
  return (
    <span className="series-key">
      <svg width={30} height={12} aria-hidden="true">
        <line className="plot-curve" data-series={index % MOST_SERIES} x2={30} y1={6} y2={6} />
        {isMarked && <SeriesMarker index={index} x={15} y={6} />}
      </svg>
      {children}
    </span>
  );
}
