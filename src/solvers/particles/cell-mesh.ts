// Each spectral element is cut into K × K equal cells of its own coordinates. Stress and velocity gradient are
// continuous and bilinear on them, with hat functions ψ (Prieto, Bermejo and Laso 2010, eqs. 40 and 44):
//
//   ∫ ψ κ = ∫ ψ ∇uᵀ,      τ at a vertex = Σ V τ / Σ V over the quarters of cells that touch it: its dual cell.

import { GRADIENT } from '../../fluids/brownian/spring-batch';
import type { Shape } from '../../geometry/shape';
import { addScaled } from '../../numerics/arrays';
import { MultifrontalLU } from '../../numerics/multifrontal';
import { finish } from '../../numerics/pausable';
import { type Basis, type Table, tabulate, tensorProduct, transpose } from '../../numerics/polynomials';
import { gaussRule } from '../../numerics/quadrature';
import { SparseMatrix } from '../../numerics/sparse-matrix';
import type { Sites } from '../closures/sites';
import { traceOn } from '../spectral/faces';
import { FieldReader } from '../spectral/field-reader';
import { Sampler } from '../spectral/sampler';
import { continuousSpace, type Space } from '../spectral/space';

/** ∂u/∂x, ∂u/∂y, ∂v/∂x and ∂v/∂y at the vertices, one array after another. What is left of the trace is across the plane. */
export type VertexGradients = Float64Array;

function hatBasis(divisions: number): Basis {
  return {
    size: divisions + 1,
    evaluate(index, x) {
      const offset = ((x + 1) * divisions) / 2 - index;
      const value = Math.max(0, 1 - Math.abs(offset));
      return { value, slope: value > 0 ? (-Math.sign(offset) * divisions) / 2 : 0 };
    },
  };
}

/** A Gauss rule in each of the divisions of [−1, 1]. */
function compositeRule(divisions: number, count: number): { points: number[]; weights: number[] } {
  const { points, weights } = gaussRule(count);
  const all = Array.from({ length: divisions * count }, (_, i) => i);
  return {
    points: all.map((i) => (2 * Math.floor(i / count) + 1 + points[i % count]) / divisions - 1),
    weights: all.map((i) => weights[i % count] / divisions),
  };
}

export class CellMesh {
  readonly space: Space;
  readonly cells: number;
  /** The vertex and the volume of each quarter of each cell. */
  readonly corners: Int32Array;
  readonly volumes: Float64Array;
  /** The vertices on a line of symmetry, whose dual cells go on in the mirror. */
  readonly mirrored: Int32Array;
  private readonly mass: MultifrontalLU;
  private readonly dualAverage: SparseMatrix;
  private readonly toLoads: Sampler;
  private readonly toSites: Sampler;

  constructor(
    private readonly sites: Sites,
    shape: Shape,
    readonly divisions: number,
  ) {
    const { grid } = sites;
    this.space = { ...continuousSpace(grid.mesh, divisions), basis: hatBasis(divisions) };
    this.cells = grid.cells.count * divisions ** 2;
    const onMirror = grid.faces.filter(
      ({ beyond }) => typeof beyond === 'string' && shape.boundaries[beyond].type === 'symmetry',
    );
    this.mirrored = traceOn(this.space, onMirror).inside;

    const side = 2 * divisions;
    const { jacobian, y } = new FieldReader(grid, sites.layout).lattice(compositeRule(side, 1).points).metric;
    this.corners = new Int32Array(4 * this.cells);
    this.volumes = new Float64Array(4 * this.cells);
    for (let k = 0; k < this.corners.length; k++) {
      const [element, cell] = [Math.floor(k / side ** 2), (k >> 2) % divisions ** 2];
      const [i, j, right, up] = [cell % divisions, Math.floor(cell / divisions), k & 1, (k >> 1) & 1];
      const middle = element * side ** 2 + (2 * j + up) * side + 2 * i + right;
      this.corners[k] = this.space.numbers[element * this.space.perElement + (j + up) * (divisions + 1) + i + right];
      this.volumes[k] = (jacobian[middle] * (grid.axisymmetric ? y[middle] : 1)) / divisions ** 2;
    }
    this.dualAverage = this.buildDualAverage();

    const overlaps = this.overlaps(() => 1);
    const { weights } = gaussRule(grid.degree);
    const shares = transpose({
      ...overlaps,
      entries: overlaps.entries.map((entry, i) => entry / weights[i % grid.degree]),
    });
    this.toLoads = new Sampler(sites.space, [tensorProduct(overlaps, overlaps)]);
    this.toSites = new Sampler(this.space, [tensorProduct(shares, shares)]);
    this.mass = this.factorMass();
  }

  gradientsOf(flow: Float64Array): VertexGradients {
    const { sites } = this;
    const { size, numbers } = this.space;
    const { jacobian } = sites.site.metric;
    const atSites = sites.gradientsOf(flow);
    const gradients = new Float64Array(4 * size);
    const weighted = new Float64Array(sites.nodes);
    for (let c = 0; c < (sites.grid.axisymmetric ? 4 : 3); c++) {
      for (let q = 0; q < weighted.length; q++) weighted[q] = jacobian[q] * atSites[GRADIENT * q + c];
      const loads = this.toLoads.sample(weighted);
      const component = gradients.subarray(c * size, (c + 1) * size);
      for (let i = 0; i < numbers.length; i++) component[numbers[i]] += loads[i];
      this.mass.solve(component);
    }
    if (!sites.grid.axisymmetric) for (let v = 0; v < size; v++) gradients[3 * size + v] = -gradients[v];
    for (const vertex of this.mirrored) gradients[size + vertex] = gradients[2 * size + vertex] = 0;
    return gradients;
  }

  /** Adds the dual cells' averages of 2 viscosity D to the stress among some moments. */
  addViscous(moments: Float64Array, gradients: VertexGradients, viscosity: number): void {
    const { size } = this.space;
    const [xx, xy, yx, yy] = [0, 1, 2, 3].map((c) => gradients.subarray(c * size, (c + 1) * size));
    const shearing = xy.slice();
    addScaled(shearing, yx, 1);
    const [along, shear, across] = [xx, shearing, yy].map((rates) => {
      const average = new Float64Array(size);
      this.dualAverage.multiply(average, rates);
      return average;
    });
    for (const vertex of this.mirrored) shear[vertex] = 0;
    for (let v = 0; v < size; v++) {
      moments[v] += 2 * viscosity * along[v];
      moments[size + v] += viscosity * shear[v];
      moments[2 * size + v] += 2 * viscosity * across[v];
      moments[3 * size + v] -= 2 * viscosity * (along[v] + across[v]);
    }
  }

  /** The stress among some moments, projected on the polynomials through the flow's sites. */
  stressAtSites(moments: Float64Array): Float64Array {
    const [{ size }, { nodes }] = [this.space, this.sites];
    const stress = new Float64Array(4 * nodes);
    for (let c = 0; c < 4; c++) stress.set(this.toSites.sample(moments.subarray(c * size, (c + 1) * size)), c * nodes);
    return stress;
  }

  /** ∫ ψ l f along a line, with a row for each hat ψ and a column for each polynomial l of the sites. */
  private overlaps(factor: (x: number) => number): Table {
    const { basis } = this.sites.space;
    const { points, weights } = compositeRule(this.divisions, Math.ceil(basis.size / 2) + 1);
    const [hats, polynomials] = [this.space.basis, basis].map((own) => tabulate(own, points, 'value'));
    const [rows, columns] = [hats.columns, polynomials.columns];
    const entries = Float64Array.from({ length: rows * columns }, (_, i) =>
      points.reduce(
        (sum, x, q) =>
          sum +
          weights[q] *
            factor(x) *
            hats.entries[q * rows + Math.floor(i / columns)] *
            polynomials.entries[q * columns + (i % columns)],
        0,
      ),
    );
    return { rows, columns, entries };
  }

  private factorMass(): MultifrontalLU {
    const { sites, space } = this;
    const { basis, perElement, numbers, size } = space;
    // ∫ ψ ψ′ l, with a row for each pair of hats.
    const bands = Array.from({ length: basis.size }, (_, hat) => this.overlaps((x) => basis.evaluate(hat, x).value));
    const line = {
      rows: perElement,
      columns: sites.grid.degree,
      entries: Float64Array.from(bands.flatMap(({ entries }) => [...entries])),
    };
    const products = new Sampler(sites.space, [tensorProduct(line, line)]).sample(sites.site.metric.jacobian);
    const elements = sites.grid.mesh.elements.map((_, e) => numbers.subarray(e * perElement, (e + 1) * perElement));
    const mass = new MultifrontalLU({ size, elements, dissection: sites.grid.dissection });
    const n = basis.size;
    const order = Array.from({ length: perElement ** 2 }, (_, i) => {
      const [row, column] = [Math.floor(i / perElement), i % perElement];
      return (Math.floor(row / n) * n + Math.floor(column / n)) * perElement + (row % n) * n + (column % n);
    });
    finish(mass.factor((element) => Float64Array.from(order, (i) => products[element * perElement ** 2 + i])));
    return mass;
  }

  /** A bilinear field's average over a quarter takes 3/4 of the near side and 1/4 of the far one, in each direction. */
  private buildDualAverage(): SparseMatrix {
    const { corners, volumes } = this;
    const totals = new Float64Array(this.space.size);
    for (const [k, vertex] of corners.entries()) totals[vertex] += volumes[k];
    const rows = Array.from(totals, () => new Map<number, number>());
    for (const [k, vertex] of corners.entries()) {
      for (const [flip, sixteenths] of [9, 3, 3, 1].entries()) {
        const [row, other] = [rows[vertex], corners[k ^ flip]];
        row.set(other, (row.get(other) ?? 0) + (sixteenths * volumes[k]) / (16 * totals[vertex]));
      }
    }
    return new SparseMatrix(rows);
  }
}
