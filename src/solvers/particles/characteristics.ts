// Inertia along the fluid's paths X (Bermejo and Carpio's scheme, as in Prieto, Bermejo and Laso 2010):
//
//   Du/Dt ≈ (3 uⁿ⁺¹ − 4 ūⁿ + ūⁿ⁻¹)/2Δt,      ∫ φ ū J = ∫ φ (u∘X) J   for every φ of the velocity's space.
//
// Only the mesh's nodes are traced back. They span an image of each element, with volume ratio J, and ū is the
// Galerkin projection on that image mesh. Its quadrature points are found by walking, and are never traced.
import type { Shape } from '../../geometry/shape';
import type { TimeDerivative } from '../../numerics/bdf2';
import { conjugateGradients } from '../../numerics/conjugate-gradients';
import { finish } from '../../numerics/pausable';
import { lobattoPoints, lobattoRule } from '../../numerics/quadrature';
import { type Address, Workspace } from '../../numerics/workspace';
import type { Grid } from '../spectral/grid';
import { ALONG_ETA, ALONG_XI, Sampler } from '../spectral/sampler';
import { type StateLayout, U, V } from '../spectral/state-layout';
import { VALUE, WeakForm } from '../spectral/weak-form';
import { Currents, type Pair, PatchTable } from './currents';

/** The fluid keeps its volume. An image that does not has been torn at a corner. */
const LARGEST_SWELLING = 4;
/** Of the change of the velocity along the paths, which is itself small. */
const PROJECTION = { reduction: 1e-4, mostIterations: 100 };

interface Points {
  places: Float64Array;
  elements: Int32Array;
}

/** The same square lattice of places in every element. */
function latticeOf(line: Float64Array, elements: number): Points {
  const count = line.length ** 2;
  return {
    places: Float64Array.from({ length: 2 * count * elements }, (_, i) => {
      const point = (i >> 1) % count;
      return line[i & 1 ? Math.floor(point / line.length) : point % line.length];
    }),
    elements: Int32Array.from({ length: count * elements }, (_, i) => Math.floor(i / count)),
  };
}

export class Characteristics {
  private readonly workspace = new Workspace();
  private readonly currents: Currents;
  private readonly tables: Record<'currents' | 'outline' | 'velocity', PatchTable>;
  private readonly at: Record<'places' | 'elements' | 'unspent' | 'pairs', Address>;
  private readonly nodes: Points;
  private readonly gauss: Points;
  private readonly sampler: Sampler;
  private readonly form: WeakForm;
  private readonly vectors: [Address, Address];
  private readonly lumpedMass: Float64Array;
  /** For each node, one of its places among the elements' own nodes. */
  private readonly owners: Int32Array;

  constructor(
    private readonly grid: Grid,
    private readonly layout: StateLayout,
    private readonly shape: Shape,
  ) {
    const { workspace } = this;
    const { cells, degree, nodes, outline, rule, tables } = grid;
    const length = cells.weight.length;
    const table = () => new PatchTable(workspace, cells.count, degree);
    this.currents = new Currents(grid, layout, shape);
    this.tables = { currents: table(), outline: table(), velocity: table() };
    const [places, elements, unspent, pairs] = [2, 1, 1, 2].map((width) => workspace.reserve(width * length));
    this.at = { places, elements, unspent, pairs };
    workspace.kernels.useCurrents(
      this.tables.currents.address,
      workspace.storeIntegers(this.currents.links),
      1,
      degree,
    );
    this.tables.outline.load([outline.x, outline.y]);

    const own = latticeOf(lobattoPoints(degree), cells.count);
    const owners = new Int32Array(nodes.size);
    for (const [i, node] of nodes.numbers.entries()) owners[node] = i;
    this.owners = owners;
    this.nodes = {
      places: Float64Array.from({ length: 2 * nodes.size }, (_, i) => own.places[2 * owners[i >> 1] + (i & 1)]),
      elements: owners.map((i) => own.elements[i]),
    };
    this.gauss = latticeOf(rule.points, cells.count);
    this.sampler = new Sampler(nodes, tables);
    const values = tables.slice(0, 1);
    this.form = new WeakForm(
      cells,
      [U, V].map((field) => ({ tables: values, unknowns: layout.unknownsOf(field), fluxes: 1 })),
    );
    this.vectors = [this.form.workspace.reserve(2 * nodes.size), this.form.workspace.reserve(2 * nodes.size)];
    this.lumpedMass = this.massDiagonal();
  }

  /** From the last flow and the one before it. Without that one, the step is backward Euler's. */
  derivative(length: number, last: Float64Array, earlier?: Float64Array): TimeDerivative {
    const halfway = earlier ? last.map((value, i) => 1.5 * value - 0.5 * earlier[i]) : last;
    const near = this.carried(last, halfway, length);
    const far = earlier && this.carried(earlier, last, 2 * length);
    const history = new Float64Array(last.length);
    for (let i = 0; i < near.length; i++) history[i] = (far ? 2 * near[i] - far[i] / 2 : near[i]) / length;
    return { rate: (far ? 1.5 : 1) / length, history };
  }

  /** How far each node is from where `flow` had it so long ago. */
  shiftsOf(flow: Float64Array, time: number): Pair {
    const { workspace, at, tables, owners, layout } = this;
    const { x, y } = this.grid.outline;
    const count = this.place(this.nodes);
    tables.currents.load(this.currents.of(flow));
    workspace.kernels.tracePaths(at.places, at.elements, at.unspent, count, -time);
    const feet = this.evaluate(tables.outline, count);
    const unspent = workspace.doubles(at.unspent, count);
    const period = this.shape.periodic?.length;
    const [u, v] = [layout.part(flow, U), layout.part(flow, V)];
    const [alongX, alongY] = [new Float64Array(count), new Float64Array(count)];
    for (let node = 0; node < count; node++) {
      // Beyond an inlet, a path goes straight on.
      alongX[node] = feet[2 * node] - x[owners[node]] - unspent[node] * time * u[node];
      alongY[node] = feet[2 * node + 1] - y[owners[node]] - unspent[node] * time * v[node];
      if (period) alongX[node] -= period * Math.round((alongX[node] + time * u[node]) / period);
    }
    return [alongX, alongY];
  }

  /** The velocity of `old`, projected on the mesh that `flow` has traced back. */
  private carried(old: Float64Array, flow: Float64Array, time: number): Float64Array {
    const { workspace, at, tables, sampler, layout, grid } = this;
    const shifts = this.shiftsOf(flow, time);
    const [alongX, alongY] = shifts.map((shift) => sampler.sample(shift));
    const count = this.place(this.gauss);
    const pairs = workspace.doubles(at.pairs, 2 * count);
    for (let q = 0; q < count; q++) {
      pairs[2 * q] = alongX[q];
      pairs[2 * q + 1] = alongY[q];
    }
    workspace.kernels.walkBy(at.places, at.elements, at.pairs, count, tables.outline.address, grid.degree);
    const [u, v] = [layout.part(old, U), layout.part(old, V)];
    tables.velocity.load([this.byElement(u), this.byElement(v)]);
    const found = this.evaluate(tables.velocity, count);
    const swelling = this.swellingOf(shifts, alongY);
    const velocity = old.subarray(0, 2 * u.length);
    const change = new Float64Array(velocity.length);
    this.weigh(change, velocity, (flux, here, component) => {
      for (let q = 0; q < count; q++) flux[q] = swelling[q] * (found[2 * q + component] - here[q]);
    });
    const system = {
      multiply: (out: Float64Array, values: Float64Array): boolean => {
        this.weigh(out, values, (flux, here) => {
          for (let q = 0; q < count; q++) flux[q] = swelling[q] * here[q];
        });
        return true;
      },
      precondition: (out: Float64Array, residual: Float64Array): void => {
        for (let i = 0; i < out.length; i++) out[i] = residual[i] / this.lumpedMass[i];
      },
    };
    finish(conjugateGradients(change, system, PROJECTION));
    for (let i = 0; i < change.length; i++) change[i] += velocity[i];
    return change;
  }

  /** The image's volume over the element's, at the Gauss points, where the shift across is `rise`. */
  private swellingOf(shifts: Pair, rise: Float64Array): Float64Array {
    const { xiX, xiY, etaX, etaY, y } = this.grid.cells.metric;
    const [[xXi, xEta], [yXi, yEta]] = shifts.map((shift) =>
      [ALONG_XI, ALONG_ETA].map((table) => this.sampler.sample(shift, table)),
    );
    const swelling = new Float64Array(rise.length);
    for (let q = 0; q < rise.length; q++) {
      const area =
        (1 + xXi[q] * xiX[q] + xEta[q] * etaX[q]) * (1 + yXi[q] * xiY[q] + yEta[q] * etaY[q]) -
        (xXi[q] * xiY[q] + xEta[q] * etaY[q]) * (yXi[q] * xiX[q] + yEta[q] * etaX[q]);
      const volume = this.grid.axisymmetric ? area * (1 + rise[q] / y[q]) : area;
      swelling[q] = Math.min(LARGEST_SWELLING, Math.max(1 / LARGEST_SWELLING, volume));
    }
    return swelling;
  }

  /** out = ∫ φ f for both components, where `law` gives f from the `values` at the Gauss points. */
  private weigh(
    out: Float64Array,
    values: Float64Array,
    law: (flux: Float64Array, here: Float64Array, component: number) => void,
  ): void {
    const { form } = this;
    const [given, sums] = this.vectors;
    form.workspace.doubles(given, out.length).set(values);
    form.interpolate(given);
    const result = form.workspace.doubles(sums, out.length).fill(0);
    form.addResidual(sums, (fluxes, inputs) => {
      for (const field of [U, V]) law(fluxes[field][VALUE], inputs[field][VALUE], field);
    });
    out.set(result);
  }

  /** Near enough for a preconditioner: each node takes the volume of the Gauss point beside it, at its own weight. */
  private massDiagonal(): Float64Array {
    const { nodes, cells, degree, rule } = this.grid;
    const shares = lobattoRule(degree).weights.map((weight, i) => weight / rule.weights[i]);
    const diagonal = new Float64Array(2 * nodes.size);
    for (const [q, node] of nodes.numbers.entries())
      diagonal[node] +=
        cells.weight[q] * shares[q % (degree + 1)] * shares[Math.floor(q / (degree + 1)) % (degree + 1)];
    return diagonal.copyWithin(nodes.size, 0, nodes.size);
  }

  private byElement(values: Float64Array): Float64Array {
    const { numbers } = this.grid.nodes;
    const own = new Float64Array(numbers.length);
    for (let i = 0; i < own.length; i++) own[i] = values[numbers[i]];
    return own;
  }

  private place({ places, elements }: Points): number {
    this.workspace.doubles(this.at.places, places.length).set(places);
    this.workspace.integers(this.at.elements, elements.length).set(elements);
    return elements.length;
  }

  /** A view of a table's pairs at the points in hand. */
  private evaluate({ address }: PatchTable, count: number): Float64Array {
    const { workspace, at } = this;
    workspace.kernels.evaluatePatches(at.pairs, address, this.grid.degree, at.places, at.elements, count);
    return workspace.doubles(at.pairs, 2 * count);
  }
}
