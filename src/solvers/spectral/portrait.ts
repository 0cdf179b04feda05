// The fields of a state where people look at them: on the display mesh, and at probes.
import { conformations, respond } from '../../fluids/differential/log-conformation';
import type { Point } from '../../geometry/block-mesh';
import { locate } from '../../geometry/locate';
import type { Shape } from '../../geometry/shape';
import type { Table } from '../../numerics/polynomials';
import { FIELDS, HIDDEN_FIELDS } from '../fields';
import type { DisplayMesh, Frame, Reading } from '../simulation';
import { displayLattice, displayMesh } from './display-mesh';
import { P, S, S_COMPONENTS, U, V } from './flow-law';
import type { FlowSystem } from './flow-system';
import { type Metric, metricAt } from './grid';
import { ALONG_ETA, ALONG_XI, type Evaluator, Sampler, tabulateOnSquare } from './sampler';
import type { Space } from './space';
import type { FlowState } from './steady-branch';
import { StreamFunction } from './stream-function';

/** A set of points, with the means to evaluate each field's space on it. */
interface Site {
  velocity: Evaluator;
  pressure: Evaluator;
  polymer: Evaluator;
  metric: Metric;
}

type Values = Record<keyof Reading, Float64Array>;

const PARITIES = {
  ...HIDDEN_FIELDS,
  ...Object.fromEntries(Object.entries(FIELDS).map(([name, { parity }]) => [name, parity])),
} as Reading;

function mapValues<T>(
  values: Values,
  convert: (samples: Float64Array, name: keyof Reading) => T,
): Record<keyof Reading, T> {
  const entries = Object.entries(values).map(([name, samples]) => [name, convert(samples, name as keyof Reading)]);
  return Object.fromEntries(entries) as Record<keyof Reading, T>;
}

function pointEvaluator({ numbers, perElement }: Space, element: number, tables: Table[]): Evaluator {
  return {
    sample: (coefficients, table = 0) =>
      Float64Array.of(
        tables[table].entries.reduce(
          (sum, basis, i) => sum + basis * coefficients[numbers[element * perElement + i]],
          0,
        ),
      ),
  };
}

export class Portrait {
  private readonly lattice: number[];
  private readonly display: Site;
  private readonly gauss: Sampler;
  private readonly streamFunction: StreamFunction;
  private sitter: (FlowState & { stream: Float64Array; meanPressure: number }) | undefined;

  constructor(
    private readonly system: FlowSystem,
    private readonly shape: Shape,
  ) {
    const { grid, layout } = system;
    const onLattice = (points: ArrayLike<number>) => (space: Space) =>
      new Sampler(space, tabulateOnSquare(space.basis, points));
    this.lattice = displayLattice(grid);
    this.display = this.siteOf(onLattice(this.lattice));
    this.gauss = onLattice(grid.rule.points)(layout.fields[P].space);
    this.streamFunction = new StreamFunction(grid);
  }

  mesh(): DisplayMesh {
    return displayMesh(this.system.grid, this.shape, this.lattice.length, this.display.metric);
  }

  /** Also makes this the state that `probe` reads. */
  fields({ state, Wi }: FlowState): Frame['fields'] {
    const { weight } = this.system.grid.cells;
    const pressure = this.gauss.sample(this.system.layout.part(state, P));
    const meanPressure = weight.reduce((sum, w, q) => sum + w * pressure[q], 0) / weight.reduce((sum, w) => sum + w, 0);
    this.sitter = { state, Wi, stream: this.streamFunction.of(state), meanPressure };
    return mapValues(this.derive(this.display, this.sitter), (samples) => new Float32Array(samples));
  }

  probe([x, y]: Point): Reading | undefined {
    const isImage = this.shape.mirrored && y < 0;
    const place = locate(this.system.grid.mesh, [x, isImage ? -y : y]);
    if (!place || !this.sitter) return undefined;
    const site = this.siteOf((space) =>
      pointEvaluator(space, place.element, tabulateOnSquare(space.basis, [place.xi], [place.eta])),
    );
    return mapValues(this.derive(site, this.sitter), ([value], name) => (isImage ? PARITIES[name] * value : value));
  }

  private siteOf(evaluatorOf: (space: Space) => Evaluator): Site {
    const { grid, layout } = this.system;
    const [velocity, pressure, polymer] = [U, P, S].map((field) => evaluatorOf(layout.fields[field].space));
    return { velocity, pressure, polymer, metric: metricAt(velocity, grid.x, grid.y) };
  }

  private derive(
    { velocity, pressure, polymer, metric }: Site,
    { state, Wi, stream, meanPressure }: NonNullable<Portrait['sitter']>,
  ): Values {
    const { layout, physics } = this.system;
    const length = metric.x.length;
    const create = (): Float64Array => new Float64Array(length);
    const [u, v] = [U, V].map((field) => velocity.sample(layout.part(state, field)));
    const [uXi, uEta, vXi, vEta] = [U, V].flatMap((field) =>
      [ALONG_XI, ALONG_ETA].map((table) => velocity.sample(layout.part(state, field), table)),
    );
    const p = pressure.sample(layout.part(state, P));
    const polymerState = Array.from({ length: S_COMPONENTS }, (_, c) => polymer.sample(layout.part(state, S + c)));
    const [xx, xy, yy] = conformations(polymerState, Wi);
    const stress = polymerState.map(create);
    const unused = create();
    const still = create();
    respond(
      {
        state: polymerState,
        gradient: { ux: still, uy: still, vx: still, vy: still },
        stress,
        rate: [unused, unused, unused],
      },
      physics.fluid,
      Wi,
    );

    const [speed, vorticity, N1, stretch] = [create(), create(), create(), create()];
    for (let q = 0; q < length; q++) {
      speed[q] = Math.sqrt(u[q] * u[q] + v[q] * v[q]);
      vorticity[q] =
        vXi[q] * metric.xiX[q] + vEta[q] * metric.etaX[q] - uXi[q] * metric.xiY[q] - uEta[q] * metric.etaY[q];
      N1[q] = stress[0][q] - stress[2][q];
      // Across the plane of the flow the coil keeps its size, c_zz = 1.
      stretch[q] = Math.sqrt((xx[q] + yy[q] + 1) / 3);
      p[q] -= meanPressure;
    }
    return {
      stretch,
      speed,
      velocityX: u,
      velocityY: v,
      pressure: p,
      vorticity,
      stressXX: stress[0],
      stressXY: stress[1],
      stressYY: stress[2],
      N1,
      streamFunction: velocity.sample(stream),
      conformationXX: xx,
      conformationXY: xy,
      conformationYY: yy,
    };
  }
}
