// The points at which a closure is held in a flow of degree N: the N² Gauss nodes of each element,
// and after them N ghosts on each face through which fluid may enter.
import { GRADIENT, type Gradients } from '../../fluids/brownian/spring-batch';
import type { Point } from '../../geometry/block-mesh';
import { locate } from '../../geometry/locate';
import type { Shape } from '../../geometry/shape';
import { lagrangeBasis, tabulate } from '../../numerics/polynomials';
import { gaussRule } from '../../numerics/quadrature';
import { traceOn } from '../spectral/faces';
import { FieldReader, type Site } from '../spectral/field-reader';
import type { Face, Grid } from '../spectral/grid';
import { tabulateOnSquare } from '../spectral/sampler';
import { discontinuousSpace, type Space } from '../spectral/space';
import { type StateLayout, U, V } from '../spectral/state-layout';

/** A point's value is the sum of these weights times the values at the sites from `first` on. */
export interface Blend {
  first: number;
  weights: Float64Array;
}

export class Sites {
  /** The polynomials of degree N − 1 through the nodes. */
  readonly space: Space;
  readonly nodes: number;
  readonly count: number;
  readonly inlets: readonly Face[];
  /** The flow at the nodes, and where they are. */
  readonly site: Site;
  /** The share of the domain that each node stands for. */
  readonly weights: Float64Array;
  private readonly inletNodes: Int32Array;
  private readonly slopes: Float64Array;

  constructor(
    readonly grid: Grid,
    readonly layout: StateLayout,
    private readonly shape: Shape,
  ) {
    const { degree } = grid;
    const { points, weights } = gaussRule(degree);
    this.space = discontinuousSpace(grid.mesh, lagrangeBasis(points));
    this.inlets = layout.inlets;
    this.nodes = this.space.size;
    this.count = this.nodes + degree * this.inlets.length;
    this.site = new FieldReader(grid, layout).lattice(points);
    const { jacobian, y } = this.site.metric;
    const volumes = jacobian.map(
      (area, q) =>
        area * (grid.axisymmetric ? y[q] : 1) * weights[q % degree] * weights[Math.floor(q / degree) % degree],
    );
    const volume = volumes.reduce((sum, part) => sum + part);
    this.weights = volumes.map((part) => part / volume);
    this.inletNodes = traceOn(grid.nodes, this.inlets).inside;
    this.slopes = tabulate(grid.nodes.basis, points, 'slope').entries;
  }

  /** Without their trace, which would pump the molecules up or down. A ghost feels the shear of its inlet's profile. */
  gradientsOf(flow: Float64Array): Gradients {
    const { site, grid, nodes } = this;
    const gradients = new Float64Array(GRADIENT * this.count);
    const [[ux, uy], [vx, vy]] = [site.gradient(flow, U), site.gradient(flow, V)];
    const v = grid.axisymmetric ? site.values(flow, V) : undefined;
    for (let q = 0; q < nodes; q++) {
      const hoop = v ? v[q] / site.metric.y[q] : 0;
      const mean = (ux[q] + vy[q] + hoop) / (v ? 3 : 2);
      gradients[GRADIENT * q] = ux[q] - mean;
      gradients[GRADIENT * q + 1] = uy[q];
      gradients[GRADIENT * q + 2] = vx[q];
      gradients[GRADIENT * q + 3] = vy[q] - mean;
      gradients[GRADIENT * q + 4] = v ? hoop - mean : 0;
    }
    for (const [face, { beyond }] of this.inlets.entries()) {
      const end = this.shape.boundaries[beyond as string];
      if (end.type !== 'developed') continue;
      const [field, across, component] = end.along === 'x' ? [U, grid.y, 1] : [V, grid.x, 2];
      for (let k = 0; k < grid.degree; k++) {
        const shear = this.slopeOn(face, k, this.layout.part(flow, field)) / this.slopeOn(face, k, across);
        gradients[GRADIENT * (nodes + face * grid.degree + k) + component] = shear;
      }
    }
    return gradients;
  }

  /** Undefined outside the mesh. */
  blendAt(point: Point): Blend | undefined {
    const { basis, perElement } = this.space;
    const place = locate(this.grid.mesh, point);
    return (
      place && {
        first: place.element * perElement,
        weights: tabulateOnSquare(basis, [place.xi], [place.eta])[0].entries,
      }
    );
  }

  /** The root mean square of the difference between two sets of gradients. */
  distance(a: Gradients, b: Gradients): number {
    let sum = 0;
    for (let i = 0; i < GRADIENT * this.nodes; i++) sum += this.weights[Math.floor(i / GRADIENT)] * (a[i] - b[i]) ** 2;
    return Math.sqrt(sum);
  }

  private slopeOn(face: number, ghost: number, values: Float64Array): number {
    const count = this.grid.degree + 1;
    let slope = 0;
    for (let m = 0; m < count; m++) slope += this.slopes[ghost * count + m] * values[this.inletNodes[face * count + m]];
    return slope;
  }
}
