// Carries any number of fields at the closure's sites with the flow, ∂x/∂t + u·∇x = 0, by
// discontinuous Galerkin with upwind fluxes and the θ rule:
//
//   (M + θΔt (C + F)) y = M x + θΔt Σ_faces G y_upwind,      x ← x + (y − x)/θ.
//
// One plan serves every field. It holds each element's solved matrices and an order of visits that
// follows the flow. Where the flow closes on itself, elements are visited again until stale
// neighbours no longer matter. `transport-sweep.ts` carries it out.
import { type Table, tabulate } from '../../numerics/polynomials';
import { invert } from '../../numerics/small-matrix';
import { DOUBLE, Workspace } from '../../numerics/workspace';
import { type Faces, measureFaces, traceOn } from '../spectral/faces';
import { FieldReader, type Site } from '../spectral/field-reader';
import { ALONG_ETA, ALONG_XI, Sampler, tabulateOnSquare } from '../spectral/sampler';
import { U, V } from '../spectral/state-layout';
import type { Sites } from './sites';

/** Where the values that enter by one face come from. */
export interface Source {
  /** −1 for the ghosts of an inlet. */
  element: number;
  /** The site next to the face's first point, and the steps to the next point and away from the face. */
  site: number;
  along: number;
  across: number;
}

/** Plain data, which can be sent to another thread. */
export interface TransportPlan {
  degree: number;
  theta: number;
  /** Takes a line of nodes to its value at the nearer end. */
  endWeights: Float64Array;
  /** For each element, N² rows of N² + 4N: its own values' share in y, and then each source's. */
  matrices: Float64Array;
  sources: Source[][];
  visits: number[];
}

/** A face that lets in less than this share of an element's volume in a step is closed. */
const NEGLIGIBLE = 1e-6;
/** An element is visited again if that would change it by more than this share of a step's change. */
const STALE = 0.01;
const MOST_PASSES = 12;

type Coupling = { element: number; share: number }[];

/** Next always comes the element that waits least for others. */
function flowOrder(couplings: readonly Coupling[]): number[] {
  const waiting = new Set(couplings.keys());
  return couplings.map(() => {
    let [next, least] = [-1, Infinity];
    for (const element of waiting) {
      const wait = couplings[element].reduce(
        (sum, source) => sum + (waiting.has(source.element) ? source.share : 0),
        0,
      );
      if (wait < least) [next, least] = [element, wait];
      if (wait === 0) break;
    }
    waiting.delete(next);
    return next;
  });
}

function visitsOf(couplings: readonly Coupling[]): number[] {
  const order = flowOrder(couplings);
  const errors = couplings.map(() => 1);
  const visits: number[] = [];
  for (let pass = 0, count = -1; pass < MOST_PASSES && count < visits.length; pass++) {
    count = visits.length;
    for (const element of order) {
      const error = couplings[element].reduce((sum, source) => sum + source.share * errors[source.element], 0);
      if (pass > 0 && errors[element] - error < STALE) continue;
      errors[element] = error;
      visits.push(element);
    }
  }
  return visits;
}

export class TransportPlanner {
  private readonly workspace = new Workspace();
  private readonly gauss: Site;
  private readonly faces: Faces;
  private readonly onFaces: Sampler;
  private readonly tables: Table[];
  /** The basis along a face, at its points. */
  private readonly line: Float64Array;
  private readonly endWeights: Float64Array;
  private readonly addresses: Record<'basis' | 'tested' | 'system' | 'loads' | 'solved', number>;

  constructor(private readonly sites: Sites) {
    const { grid, layout, space } = sites;
    const { workspace } = this;
    this.gauss = new FieldReader(grid, layout).gauss;
    this.faces = measureFaces(grid, grid.faces);
    this.onFaces = new Sampler({ numbers: traceOn(grid.nodes, grid.faces).inside, size: grid.nodes.size }, [
      tabulate(grid.nodes.basis, grid.rule.points, 'value'),
    ]);
    this.tables = tabulateOnSquare(space.basis, grid.rule.points);
    this.line = tabulate(space.basis, grid.rule.points, 'value').entries;
    this.endWeights = tabulate(space.basis, [-1], 'value').entries;
    const [n, columns] = [space.perElement, space.perElement + 4 * grid.degree];
    this.addresses = {
      basis: workspace.storeDoubles(this.tables[0].entries),
      tested: workspace.reserve(2 * this.tables[0].entries.length),
      system: workspace.reserve(n * n),
      loads: workspace.reserve(n * columns),
      solved: workspace.reserve(n * columns),
    };
  }

  /** θ is ½ for second order, or 1 for backward Euler. */
  plan(flow: Float64Array, length: number, theta: number): TransportPlan {
    const { workspace, addresses, sites } = this;
    const { grid, layout, space } = sites;
    const [n, columns] = [space.perElement, space.perElement + 4 * grid.degree];
    const velocity = [U, V].map((field) => this.gauss.values(flow, field));
    const [u, v] = [U, V].map((field) => this.onFaces.sample(layout.part(flow, field)));
    const { weight, normalX, normalY } = this.faces;
    const influx = weight.map((w, q) => theta * length * w * Math.max(0, -u[q] * normalX[q] - v[q] * normalY[q]));
    const matrices = new Float64Array(grid.cells.count * n * columns);
    const couplings: Coupling[] = [];
    const sources = grid.mesh.elements.map((_, element) => {
      const volume = this.assembleInside(element, velocity, theta * length);
      const own = this.assembleFaces(element, influx, volume);
      invert(workspace.doubles(addresses.system, n * n), n);
      const solved = workspace.doubles(addresses.solved, n * columns).fill(0);
      workspace.kernels.multiplyAdd(
        addresses.solved,
        columns,
        addresses.system,
        n,
        1,
        addresses.loads,
        columns,
        n,
        columns,
        n,
        1,
      );
      matrices.set(solved, element * n * columns);
      const entering = own.reduce((sum, { amount }) => sum + amount, 0);
      couplings.push(
        own.flatMap(({ source, amount }) =>
          source.element < 0 ? [] : [{ element: source.element, share: amount / (volume + entering) }],
        ),
      );
      return own.map(({ source }) => source);
    });
    return { degree: grid.degree, theta, endWeights: this.endWeights, matrices, sources, visits: visitsOf(couplings) };
  }

  /** Sets the system to M + τC and the loads to M, and returns the element's volume. */
  private assembleInside(element: number, [u, v]: readonly Float64Array[], time: number): number {
    const { workspace, addresses, tables } = this;
    const { grid } = this.sites;
    const { weight, metric } = grid.cells;
    const { rows: points, columns: n, entries: basis } = tables[0];
    const [alongXi, alongEta] = [tables[ALONG_XI].entries, tables[ALONG_ETA].entries];
    const columns = n + 4 * grid.degree;
    const tested = workspace.doubles(addresses.tested, 2 * points * n);
    let volume = 0;
    for (let p = 0, q = element * points; p < points; p++, q++) {
      const xi = time * (u[q] * metric.xiX[q] + v[q] * metric.xiY[q]);
      const eta = time * (u[q] * metric.etaX[q] + v[q] * metric.etaY[q]);
      volume += weight[q];
      for (let k = p * n; k < (p + 1) * n; k++) {
        tested[k] = weight[q] * basis[k];
        tested[points * n + k] = weight[q] * (basis[k] + xi * alongXi[k] + eta * alongEta[k]);
      }
    }
    workspace.doubles(addresses.system, n * n).fill(0);
    workspace.doubles(addresses.loads, n * columns).fill(0);
    workspace.kernels.multiplyAdd(
      addresses.loads,
      columns,
      addresses.basis,
      1,
      n,
      addresses.tested,
      n,
      n,
      n,
      points,
      1,
    );
    workspace.kernels.multiplyAdd(
      addresses.system,
      n,
      addresses.basis,
      1,
      n,
      addresses.tested + points * n * DOUBLE,
      n,
      n,
      n,
      points,
      1,
    );
    return volume;
  }

  /** Adds τF to the system and each τG to the loads. Gives the sources, with the volume that each lets in. */
  private assembleFaces(element: number, influx: Float64Array, volume: number): { source: Source; amount: number }[] {
    const { workspace, addresses, line, endWeights, sites } = this;
    const { degree, faces } = sites.grid;
    const { perElement: n, sideNodes } = sites.space;
    const columns = n + 4 * degree;
    const [system, loads] = [
      workspace.doubles(addresses.system, n * n),
      workspace.doubles(addresses.loads, n * columns),
    ];
    const inward = [degree, -1, -degree, 1];
    const found: { source: Source; amount: number }[] = [];
    for (let side = 0; side < 4; side++) {
      const face = faces[4 * element + side];
      const own = influx.subarray((4 * element + side) * (degree + 1), (4 * element + side + 1) * (degree + 1));
      const amount = own.reduce((sum, part) => sum + part);
      const inlet = sites.inlets.indexOf(face);
      const { beyond } = face;
      if (amount < NEGLIGIBLE * volume || (typeof beyond === 'string' && inlet < 0)) continue;
      const firstColumn = n + found.length * degree;
      for (let k = 0; k < degree; k++) {
        for (let l = 0; l < degree; l++) {
          let flux = 0;
          for (let p = 0; p <= degree; p++) flux += own[p] * line[p * degree + k] * line[p * degree + l];
          for (let m = 0, row = sideNodes[side][k]; m < degree; m++, row += inward[side]) {
            loads[row * columns + firstColumn + l] = endWeights[m] * flux;
            for (let j = 0; j < degree; j++)
              system[row * n + sideNodes[side][l] + j * inward[side]] += endWeights[m] * flux * endWeights[j];
          }
        }
      }
      // A neighbour runs along the face the other way.
      const theirs = typeof beyond === 'string' ? undefined : sideNodes[beyond.side];
      const source =
        theirs && typeof beyond !== 'string'
          ? {
              element: beyond.element,
              site: beyond.element * n + theirs[degree - 1],
              along: theirs[0] - theirs[1],
              across: inward[beyond.side],
            }
          : { element: -1, site: sites.nodes + inlet * degree, along: 1, across: 0 };
      found.push({ source, amount });
    }
    return found;
  }
}
