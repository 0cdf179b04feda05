import { ticks } from 'd3-array';
import { FIELDS } from '../lab/registry';
import { colourMapFor } from '../view/colour-maps';
import { automaticRange, type Range } from './colour-range';
import { formatNumber, MathSymbol } from './format';
import { useStable } from './hooks';
import { NumberBox } from './number-box';
import { change, useLab } from './store';

const GRADIENT_STOPS = 24;

export function useColourRange(): Range {
  const { field, range } = useLab(({ scenario }) => scenario.view);
  const extents = useLab(({ shown }) => shown?.extents);
  return useStable(range ?? automaticRange(field, extents));
}

export function ColourBar() {
  const { field, range: locked } = useLab(({ scenario }) => scenario.view);
  const [min, max] = useColourRange();
  const descriptor = FIELDS[field];
  const whole = useLab(({ shown }) => shown?.extents[field].whole);
  const peak = whole && (descriptor.signed && -whole[0] > whole[1] ? whole[0] : whole[1]);
  const colourMap = colourMapFor(descriptor);
  const stops = Array.from({ length: GRADIENT_STOPS + 1 }, (_, i) => colourMap.at(i / GRADIENT_STOPS));
  return (
    <figure className="colour-bar" aria-label="Colour bar">
      <figcaption>
        <span>
          <MathSymbol>{descriptor.symbol}</MathSymbol> <span className="unit">in units of {descriptor.unit}</span>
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
      <label className="chip" title="Keep these colours while the flow changes">
        <input
          type="checkbox"
          checked={locked !== undefined}
          onChange={() => change('view.range', locked ? undefined : [min, max])}
        />
        <span>Lock range</span>
      </label>
    </figure>
  );
}
