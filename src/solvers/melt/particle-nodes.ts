// The places at which particles arrive: in a flow of degree N, the Lobatto nodes of degree N − 1, which at
// N = 3 are the paper's nine to an element. They feel the continuous projection of the velocity gradient,
//
//   ∫ φ κ = ∫ φ ∇uᵀ      for every φ of their space.
//
// Particles that arrive at one point from several elements are then the same, and are held once.
import { GRADIENT, type Gradients } from '../../fluids/brownian/spring-batch';
import type { Point } from '../../geometry/block-mesh';
import { MultifrontalLU } from '../../numerics/multifrontal';
import { finish } from '../../numerics/pausable';
import { type Table, tabulate, transpose } from '../../numerics/polynomials';
import { gaussRule, lobattoPoints } from '../../numerics/quadrature';
import type { Blend, Sites } from '../closures/sites';
import { Sampler, tabulateOnSquare } from '../spectral/sampler';
import { continuousSpace, type Space } from '../spectral/space';
import type { Stencils } from './tubes';

interface Projection {
  atNodes: Float64Array;
  /** The same at the sites, and the inlets' own shear at their ghosts. */
  atSites: Gradients;
}

export class ParticleNodes {
  readonly space: Space;
  /** The nodes' polynomials at an element's sites. */
  private readonly table: Table;
  /** The ghosts' polynomials at a side's nodes. */
  private readonly fromGhosts: Table;
  private readonly sampler: Sampler;
  private readonly toLoads: Sampler;
  private readonly mass: MultifrontalLU;
  private readonly projections = new WeakMap<Float64Array, Projection>();

  constructor(private readonly sites: Sites) {
    const { mesh, degree } = sites.grid;
    this.space = continuousSpace(mesh, degree - 1);
    [this.table] = tabulateOnSquare(this.space.basis, gaussRule(degree).points);
    this.fromGhosts = tabulate(sites.space.basis, lobattoPoints(degree - 1), 'value');
    this.sampler = new Sampler(this.space, [this.table]);
    this.toLoads = new Sampler(sites.space, [transpose(this.table)]);
    this.mass = this.factorMass();
  }

  project(flow: Float64Array): Projection {
    const known = this.projections.get(flow);
    if (known) return known;
    const { sites } = this;
    const { size, numbers } = this.space;
    const atSites = sites.gradientsOf(flow);
    const atNodes = new Float64Array(GRADIENT * size);
    const [weighted, component] = [new Float64Array(sites.nodes), new Float64Array(size)];
    const { axisymmetric } = sites.grid;
    for (let c = 0; c < (axisymmetric ? 4 : 3); c++) {
      for (let q = 0; q < sites.nodes; q++) weighted[q] = sites.weights[q] * atSites[GRADIENT * q + c];
      const loads = this.toLoads.sample(weighted);
      component.fill(0);
      for (let i = 0; i < numbers.length; i++) component[numbers[i]] += loads[i];
      this.mass.solve(component);
      for (let node = 0; node < size; node++) atNodes[GRADIENT * node + c] = component[node];
      const smooth = this.sampler.sample(component);
      for (let q = 0; q < sites.nodes; q++) atSites[GRADIENT * q + c] = smooth[q];
    }
    // The last of the diagonal follows from the others, since there is no trace.
    for (const gradients of [atNodes, atSites]) {
      for (let i = 0; i < gradients.length; i += GRADIENT) {
        if (axisymmetric) gradients[i + 4] = -gradients[i] - gradients[i + 3];
        else gradients[i + 3] = -gradients[i];
      }
    }
    const projection = { atNodes, atSites };
    this.projections.set(flow, projection);
    return projection;
  }

  /** Gives the nodes of an inlet's face the gradient of its profile, so that what enters has a developed history. */
  imposeInlet(atNodes: Float64Array, face: number, atSites: Gradients): void {
    const { numbers, perElement, sideNodes } = this.space;
    const { element, side } = this.sites.inlets[face];
    const { columns, entries } = this.fromGhosts;
    for (const [k, own] of sideNodes[side].entries()) {
      for (let c = 0; c < GRADIENT; c++) {
        let sum = 0;
        for (let m = 0; m < columns; m++)
          sum += entries[k * columns + m] * atSites[GRADIENT * (this.sites.nodes + face * columns + m) + c];
        atNodes[GRADIENT * numbers[element * perElement + own] + c] = sum;
      }
    }
  }

  /** Of values that come `width` to a node. */
  toSites(values: Float64Array, width: number): Float64Array {
    const component = new Float64Array(this.space.size);
    const found = new Float64Array(width * this.sites.nodes);
    for (let c = 0; c < width; c++) {
      for (let node = 0; node < component.length; node++) component[node] = values[width * node + c];
      const sampled = this.sampler.sample(component);
      for (let q = 0; q < sampled.length; q++) found[width * q + c] = sampled[q];
    }
    return found;
  }

  stencilOf({ first, weights }: Blend): Stencils {
    const { perElement: size, numbers } = this.space;
    const { entries } = this.table;
    return {
      size,
      sources: numbers.subarray(first, first + size),
      weights: weights.map((_, i) => weights.reduce((sum, weight, q) => sum + weight * entries[q * size + i], 0)),
    };
  }

  placeOf(node: number): Point {
    const { numbers, perElement, basis } = this.space;
    const own = numbers.indexOf(node);
    const line = lobattoPoints(basis.size - 1);
    const element = this.sites.grid.mesh.elements[Math.floor(own / perElement)];
    return element.map(line[own % basis.size], line[Math.floor(own / basis.size) % basis.size]);
  }

  private factorMass(): MultifrontalLU {
    const { grid, weights } = this.sites;
    const { size, numbers, perElement: count } = this.space;
    const { entries } = this.table;
    const elements = grid.mesh.elements.map((_, e) => numbers.subarray(e * count, (e + 1) * count));
    const mass = new MultifrontalLU({ size, elements, dissection: grid.dissection });
    const matrixOf = (element: number): Float64Array => {
      const matrix = new Float64Array(count * count);
      for (let q = 0; q < count; q++) {
        for (let i = 0; i < count; i++) {
          const factor = weights[element * count + q] * entries[q * count + i];
          for (let j = 0; j < count; j++) matrix[i * count + j] += factor * entries[q * count + j];
        }
      }
      return matrix;
    };
    finish(mass.factor(matrixOf));
    return mass;
  }
}
