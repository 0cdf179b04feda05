// The live probability density at one point: on the disc, or in the ball.
import { useEffect, useRef, useState, useSyncExternalStore } from 'react';
import { densityCsv, densityName } from '../../lab/interiors';
import type { Density } from '../../lab/types';
import { densityColour, NEGATIVE_COLOUR } from '../../view/colour-maps';
import { densityImage, projected, viewAxes } from '../../view/density-image';
import { CsvButton } from '../csv-button';
import { formatNumber, MathSymbol } from '../format';
import { densityFeeds } from '../solver-link';
import { useLab } from '../store';
import './density.css';

const RAMP = `linear-gradient(to right, ${[0, 0.2, 0.4, 0.6, 0.8, 1].map(densityColour).join(', ')})`;
/** Of the peak. Less than this cannot be seen. */
const VISIBLY_NEGATIVE = 0.002;
const FIRST_TURN = -25;
const FACING = [
  [1, 0, 0],
  [0, 1, 0],
] as const;
const UNITS = [...FACING, [0, 0, 1]] as const;

/** The axes, the rim, and for a ball the circle in the plane of the flow. */
function Rulings({ density: { dimension, isBounded }, turn }: { density: Density; turn: number }) {
  const axes = dimension === 3 ? viewAxes(turn) : FACING;
  const ends = UNITS.slice(0, dimension).map((unit) => projected(axes, unit));
  const [[a, b], [c, d]] = ends;
  return (
    <svg viewBox="-1.25 -1.25 2.5 2.5" aria-hidden>
      <circle r={1} data-bounded={isBounded} />
      {dimension === 3 && <circle className="faint" r={1} transform={`matrix(${a} ${-b} ${c} ${-d} 0 0)`} />}
      {ends.map(([x, y], axis) => (
        <g key={axis}>
          <path className="faint" d={`M${-x} ${y}L${x} ${-y}`} />
          <text x={1.13 * x} y={-1.13 * y}>
            {'xyz'[axis]}
          </text>
        </g>
      ))}
    </svg>
  );
}

function Key({ density: { values, reach, isBounded, dimension } }: { density: Density }) {
  const [least, peak] = values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [0, 0]);
  return (
    <>
      <span className="density-key">
        0 <i style={{ background: RAMP }} /> {dimension === 3 ? 'most' : formatNumber(peak, 2)}
        {-least > VISIBLY_NEGATIVE * peak && (
          <>
            <i className="negative" style={{ background: NEGATIVE_COLOUR }} /> negative
          </>
        )}
      </span>
      <span className="hint">
        {isBounded ? 'The rim is the full length: ' : 'The dashed circle is at '}
        {formatNumber(reach, 3)} thermal lengths.{dimension === 3 && ' The ball is seen through.'}
      </span>
    </>
  );
}

/** `pane` is 1 for the second scenario of a comparison. */
export default function DensityFigure({ pane, index }: { pane: number; index: number }) {
  const feed = densityFeeds[pane].probes;
  const density = useSyncExternalStore(
    (listener) => feed.subscribe(listener),
    () => feed.current?.[index],
  );
  const name = useLab(({ scenario }) => densityName(scenario, index));
  const isCompared = useLab(({ twin }) => twin !== undefined);
  const [turn, setTurn] = useState(FIRST_TURN);
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    if (!density || !canvas.current) return;
    const image = densityImage(density, turn);
    canvas.current.width = canvas.current.height = image.width;
    canvas.current.getContext('2d')?.putImageData(image, 0, 0);
  }, [density, turn]);
  if (!density) return null;
  return (
    <figure className="density" data-testid="density">
      <div className="density-picture" role="img" aria-label="The probability density of the end-to-end vector">
        <canvas ref={canvas} />
        <Rulings {...{ density, turn }} />
      </div>
      <figcaption>
        <span>
          <b>
            {isCompared && `${'AB'[pane]}: `}Density <MathSymbol>ψ(q)</MathSymbol>
          </b>{' '}
          <CsvButton name={pane > 0 ? `${name}-b` : name} text={() => densityCsv(density)} />
        </span>
        <Key density={density} />
        {density.dimension === 3 && (
          <input
            type="range"
            aria-label="Turn the ball"
            min={-90}
            max={90}
            value={turn}
            onChange={({ target }) => setTurn(target.valueAsNumber)}
          />
        )}
      </figcaption>
    </figure>
  );
}
