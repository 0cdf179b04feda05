import { ticks } from 'd3-array';
import { colourMapFor } from '../view/colour-maps';
import { formatNumber, MathSymbol } from './format';
import { useLegend } from './legend';
import { NumberBox } from './number-box';
import { change, useLab } from './store';

/** Enough to show fringes. */
const GRADIENT_STOPS = 64;

/** A plain one has no controls, and names its field, since no menu does. */
export function ColourBar({ isPlain }: { isPlain: boolean }) {
  const locked = useLab(({ scenario }) => (isPlain ? undefined : scenario.view.range));
  const {
    range: [min, max],
    peak,
    ...descriptor
  } = useLegend();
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
      <div className="colour-scale" style={{ backgroundImage: `linear-gradient(to right, ${stops.join()})` }}>
        {ticks(min, max, 5).map((tick) => (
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
