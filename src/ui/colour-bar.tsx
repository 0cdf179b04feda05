import { ticks } from 'd3-array';
import { useRef } from 'react';
import { colourMapFor } from '../view/colour-maps';
import { formatNumber, MathSymbol } from './format';
import { useSize } from './hooks';
import { useLegend } from './legend';
import { NumberBox } from './number-box';
import { change, useLab } from './store';

/** Enough to show fringes. */
const GRADIENT_STOPS = 64;

/** Of a digit, and the least gap between two numbers, in the scale's font sizes. */
const [DIGIT, GAP] = [0.58, 0.6];
const FONT_PIXELS = 15;

/** As many as there is room for, up to about six. */
function ticksWithin(min: number, max: number, room: number): number[] {
  const fits = (values: number[]): boolean => {
    const widest = DIGIT * Math.max(...values.map((value) => formatNumber(value, 6).length));
    return values.length > 1 && (room * (values[1] - values[0])) / (max - min) >= widest + GAP;
  };
  const sets = [5, 3, 2].map((count) => ticks(min, max, count));
  return sets.find(fits) ?? sets[0].filter((_, i, { length }) => i === 0 || i === length - 1);
}

/** A plain one has no controls, and names its field, since no menu does. */
export function ColourBar({ isPlain }: { isPlain: boolean }) {
  const locked = useLab(({ scenario }) => (isPlain ? undefined : scenario.view.range));
  const {
    range: [min, max],
    peak,
    ...descriptor
  } = useLegend();
  const scale = useRef<HTMLDivElement>(null);
  const room = useSize(scale).width / FONT_PIXELS;
  const colourMap = colourMapFor(descriptor);
  const stops = Array.from({ length: GRADIENT_STOPS + 1 }, (_, i) => colourMap.at(i / GRADIENT_STOPS));
  return (
    <figure className="colour-bar" aria-label="Colour bar">
      <figcaption>
        <span>
          {isPlain && `${descriptor.label} `}
          <MathSymbol>{descriptor.symbol}</MathSymbol>{' '}
          <span className="unit">
            {[descriptor.hint, descriptor.unit && `in units of ${descriptor.unit}`].filter(Boolean).join(', ')}
          </span>
        </span>
      </figcaption>
      {locked && (
        <NumberBox label="Colour range minimum" value={min} commit={(text) => change('view.range', [text, max])} />
      )}
      <div
        ref={scale}
        className="colour-scale"
        style={{ backgroundImage: `linear-gradient(to right, ${stops.join()})` }}
      >
        {ticksWithin(min, max, room).map((tick) => (
          <span key={tick} style={{ left: `${(100 * (tick - min)) / (max - min)}%` }}>
            {formatNumber(tick, 6)}
          </span>
        ))}
      </div>
      {locked && (
        <NumberBox label="Colour range maximum" value={max} commit={(text) => change('view.range', [min, text])} />
      )}
      <span className="hint peak" title="Values beyond the bar take the colour of its end.">
        peak {formatNumber(peak, 3)}
      </span>
      {!isPlain && (
        <label className="chip" title="Keep these colours while the flow changes">
          <input
            type="checkbox"
            checked={locked !== undefined}
            onChange={() => change('view.range', locked ? undefined : [min, max])}
          />
          <span>Lock range</span>
        </label>
      )}
    </figure>
  );
}
