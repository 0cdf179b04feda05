import { FIELDS } from '../lab/registry';
import type { FieldName, Point, Reading } from '../lab/types';
import { coilEllipse } from '../view/ellipse';
import { formatNumber, MathSymbol } from './format';
import { change, useLab } from './store';

/** Half the drawing's width and height, in its own units. */
const HALF_WIDTH = 100;
const HALF_HEIGHT = 44;
/** Values below this are the discretisation's noise about zero. */
const RESOLVED = 1e-4;

function Coil({ reading }: { reading: Reading }) {
  const { major, minor, angle } = coilEllipse(reading.conformationXX, reading.conformationXY, reading.conformationYY);
  const scale = Math.min(
    20,
    (HALF_WIDTH - 3) / Math.sqrt(reading.conformationXX),
    (HALF_HEIGHT - 3) / Math.sqrt(reading.conformationYY),
  );
  return (
    <figure className="coil">
      <svg
        viewBox={`${-HALF_WIDTH} ${-HALF_HEIGHT} ${2 * HALF_WIDTH} ${2 * HALF_HEIGHT}`}
        role="img"
        aria-label="The shape of the polymer coil here"
      >
        <ellipse
          rx={scale * major}
          ry={Math.max(0.5, scale * minor)}
          transform={`rotate(${(-180 * angle) / Math.PI})`}
        />
        <circle r={scale} />
      </svg>
      <figcaption className="hint">
        The coil here is {formatNumber(major, 3)} times as long as at rest (dashed).
      </figcaption>
    </figure>
  );
}

function Probe({
  name,
  point,
  reading,
  onRemove,
}: {
  name: string;
  point: Point;
  reading: Reading | null | undefined;
  onRemove: () => void;
}) {
  return (
    <div className="probe">
      <p className="chosen">
        <span>
          {name} ({point.map((value) => formatNumber(value)).join(', ')})
        </span>
        <button
          type="button"
          className="quiet"
          aria-label={`Remove the probe at ${point.join(', ')}`}
          onClick={onRemove}
        >
          ×
        </button>
      </p>
      {reading === null && <p className="hint">This point is not in the fluid.</p>}
      {reading && (
        <>
          <Coil reading={reading} />
          <dl>
            {Object.entries(FIELDS).map(([field, { label, symbol, unit }]) => (
              <div key={field} title={`${label}, in units of ${unit}`}>
                <dt>
                  <MathSymbol>{symbol}</MathSymbol>
                </dt>
                <dd>{formatNumber(Math.round(reading[field as FieldName] / RESOLVED) * RESOLVED)}</dd>
              </div>
            ))}
          </dl>
        </>
      )}
    </div>
  );
}

export function ProbePanel() {
  const probes = useLab(({ scenario }) => scenario.view.probes);
  const readings = useLab((state) => state.readings);
  return (
    <section>
      <h2>Probe</h2>
      {probes.map((point, index) => (
        <Probe
          key={`${index} ${point.join()}`}
          name={probes.length > 1 ? `${index + 1} at` : 'At'}
          point={point}
          reading={readings[index]}
          onRemove={() => change('view.probes', probes.toSpliced(index, 1))}
        />
      ))}
      <p className="hint">
        {probes.length === 0 ? 'Click the flow to see what the polymer is doing there.' : 'Shift-click adds another.'}
      </p>
    </section>
  );
}
