import type { ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { shortSymbol } from '../lab/composition';
import { hasWalls, holdingOf } from '../lab/edits';
import { probePrefix } from '../lab/interiors';
import { FIELDS } from '../lab/registry';
import { PROBES } from '../lab/traces';
import type { FieldName, Point, Reading } from '../lab/types';
import { coilEllipse } from '../view/ellipse';
import { ChartPlot } from './chart-plot';
import { Densities } from './density/densities';
import { Figures } from './figures';
import { formatNumber, MathSymbol } from './format';
import { Segmented } from './segmented';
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

const formatPoint = (point: Point): string => `(${point.map((value) => formatNumber(value)).join(', ')})`;

function Placed({ what, onRemove, children }: { what: string; onRemove: () => void; children: ReactNode }) {
  return (
    <p className="chosen">
      <span>{children}</span>
      <button type="button" className="quiet" aria-label={`Remove ${what}`} onClick={onRemove}>
        ×
      </button>
    </p>
  );
}

function Probe({ probes, index }: { probes: readonly Point[]; index: number }) {
  const reading = useLab(({ readings }) => readings[index]);
  const other = useLab(({ twin }) => twin && (twin.readings[index] ?? null));
  const hasDensity = useLab(({ scenario }) => holdingOf(scenario) === 'density' && hasWalls(scenario));
  const plots = useLab(useShallow(({ charts }) => charts.filter(({ name }) => name.startsWith(probePrefix(index)))));
  const readings = other === undefined ? [reading] : [reading, other];
  const figure = (of: Reading | null, field: FieldName): string =>
    formatNumber(of ? Math.round(of[field] / RESOLVED) * RESOLVED : undefined);
  return (
    <div className="probe">
      <Placed
        what={`the probe at ${probes[index].join(', ')}`}
        onRemove={() => change('view.probes', probes.toSpliced(index, 1))}
      >
        {probes.length > 1 ? `${index + 1} at` : 'At'} {formatPoint(probes[index])}
      </Placed>
      {reading === null && <p className="hint">This point is not in the fluid.</p>}
      {reading && (
        <>
          {hasDensity ? <Densities index={index} /> : <Coil reading={reading} />}
          {plots.map((chart) => (
            <ChartPlot key={chart.name} chart={chart} />
          ))}
          <Figures
            columns={readings.length > 1 ? ['A', 'B'] : undefined}
            rows={Object.entries(FIELDS).map(([key, descriptor]) => ({
              key,
              name: <MathSymbol>{shortSymbol(descriptor)}</MathSymbol>,
              title: descriptor.unit ? `${descriptor.label}, in units of ${descriptor.unit}` : descriptor.label,
              cells: readings.map((of) => figure(of, key as FieldName)),
            }))}
          />
        </>
      )}
    </div>
  );
}

const TOOLS = { probe: 'Point', line: 'Line', pathline: 'Pathline', microscope: 'Microscope' };
const ANOTHER = 'Shift-click adds another probe.';
const ADVICE = {
  probe: 'Click the flow to see what the polymer is doing there.',
  line: 'Drag across the flow to plot the field along a line, or click for an upright one.',
  pathline: 'Click the flow to follow the fluid that passes there.',
  microscope: 'Click the flow to watch molecules ride through that point.',
};

export function ProbePanel() {
  const { probes, line, pathline, microscope, revolved } = useLab(({ scenario }) => scenario.view);
  const tool = useLab((state) => state.tool);
  const history = useLab(({ charts }) => charts.find(({ name }) => name === PROBES));
  const isOutside = useLab(({ traces }) => traces.path.length === 0);
  return (
    <section>
      <h2>Probe</h2>
      <Segmented label="Probe" options={TOOLS} value={tool} onChange={(chosen) => useLab.setState({ tool: chosen })} />
      <p className="hint">
        {revolved ? 'Turn 3-D off to place a probe.' : tool === 'probe' && probes.length > 0 ? ANOTHER : ADVICE[tool]}
      </p>
      {line && (
        <Placed what="the line" onRemove={() => change('view.line', undefined)}>
          Line {formatPoint(line[0])} to {formatPoint(line[1])}
        </Placed>
      )}
      {pathline && (
        <Placed what="the pathline" onRemove={() => change('view.pathline', undefined)}>
          Path through {formatPoint(pathline)}
        </Placed>
      )}
      {pathline && isOutside && <p className="hint">That point is not in the fluid.</p>}
      {microscope && (
        <Placed what="the microscope’s point" onRemove={() => change('view.microscope', undefined)}>
          Ride via {formatPoint(microscope)}
        </Placed>
      )}
      {history && probes.length > 0 && <ChartPlot chart={history} />}
      {probes.map((_, index) => (
        <Probe key={index} {...{ probes, index }} />
      ))}
    </section>
  );
}
