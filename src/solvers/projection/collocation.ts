// Derivatives and quadrature at the Legendre–Gauss–Lobatto nodes of isoparametric elements
// (Kondaxakis and Tsangaris 2003, §4.2):
//
//   ∂/∂x = ξ_x D_ξ + η_x D_η,      ∫ f = Σ |J| ω f,      ∮ f·n = Σ w f·N.
//
// A global array has a value for each node. A local one has each element's own values, element
// after element, and may jump between them.
import { tabulate, transpose } from '../../numerics/polynomials';
import { lobattoRule, type Rule } from '../../numerics/quadrature';
import { type Address, DOUBLE, Workspace } from '../../numerics/workspace';
import { traceOn } from '../spectral/faces';
import { type Face, type Grid, type Metric, metricAt } from '../spectral/grid';
import { tensorEvaluator } from './tensor-reader';

export type Vector = readonly [x: Float64Array, y: Float64Array];

/** The nodes of some faces, face after face and anticlockwise in each. */
export interface Rim {
  /** Places in a local array. */
  places: Int32Array;
  /** w N: the outward normal, times the arc length that the node stands for. */
  normal: Vector;
}

export class Collocation {
  readonly rule: Rule;
  /** D, row-major. */
  readonly slope: Float64Array;
  readonly metric: Metric;
  /** |J| ω, local. */
  readonly weight: Float64Array;
  /** y about an axis and 1 in a plane, local. */
  readonly radius: Float64Array;
  private readonly assembledWeight: Float64Array;
  private readonly workspace = new Workspace();
  private readonly at: Record<'slope' | 'values' | 'alongXi' | 'alongEta', Address>;

  constructor(readonly grid: Grid) {
    const { degree, outline, axisymmetric } = grid;
    const { workspace } = this;
    this.rule = lobattoRule(degree);
    const { points, weights } = this.rule;
    const table = tabulate(outline.space.basis, points, 'slope');
    this.slope = table.entries;
    this.metric = metricAt(tensorEvaluator(outline.space, points), outline);
    const n = degree + 1;
    this.weight = this.metric.jacobian.map((area, q) => area * weights[q % n] * weights[Math.floor(q / n) % n]);
    this.radius = outline.y.map((y) => (axisymmetric ? y : 1));
    this.assembledWeight = this.assemble(this.weight);
    const [values, alongXi, alongEta] = [0, 1, 2].map(() => workspace.reserve(outline.space.size));
    this.at = { slope: workspace.storeDoubles(transpose(table).entries), values, alongXi, alongEta };
  }

  localise(global: Float64Array): Float64Array {
    const { numbers } = this.grid.nodes;
    const local = new Float64Array(numbers.length);
    for (let q = 0; q < local.length; q++) local[q] = global[numbers[q]];
    return local;
  }

  /** Sums over the elements that share each node. */
  assemble(local: Float64Array): Float64Array {
    const { numbers, size } = this.grid.nodes;
    const global = new Float64Array(size);
    for (let q = 0; q < local.length; q++) global[numbers[q]] += local[q];
    return global;
  }

  /** The weak collocation update of §4.4: takes from each node the mean of its local values, weighted by |J| ω. */
  subtractAverage(global: Float64Array, local: Float64Array): void {
    const { weight, assembledWeight } = this;
    const { numbers } = this.grid.nodes;
    for (let q = 0; q < local.length; q++) global[numbers[q]] -= (weight[q] * local[q]) / assembledWeight[numbers[q]];
  }

  gradient(local: Float64Array): Vector {
    const { xiX, xiY, etaX, etaY } = this.metric;
    const [alongXi, alongEta] = this.differentiate(local);
    const [x, y] = [new Float64Array(local.length), new Float64Array(local.length)];
    for (let q = 0; q < local.length; q++) {
      x[q] = alongXi[q] * xiX[q] + alongEta[q] * etaX[q];
      y[q] = alongXi[q] * xiY[q] + alongEta[q] * etaY[q];
    }
    return [x, y];
  }

  /** |J| ω ∇·f. About an axis it is multiplied by y, which removes the pole of f_y/y. */
  weightedDivergence([x, y]: Vector): Float64Array {
    const { weight, radius } = this;
    const { xiX, xiY, etaX, etaY } = this.metric;
    const hoop = this.grid.axisymmetric ? 1 : 0;
    const result = new Float64Array(x.length);
    const [alongXi, alongEta] = this.differentiate(x);
    for (let q = 0; q < x.length; q++) result[q] = alongXi[q] * xiX[q] + alongEta[q] * etaX[q];
    this.differentiate(y);
    for (let q = 0; q < x.length; q++)
      result[q] = weight[q] * (radius[q] * (result[q] + alongXi[q] * xiY[q] + alongEta[q] * etaY[q]) + hoop * y[q]);
    return result;
  }

  rimOf(faces: readonly Face[]): Rim {
    const { jacobian, xiX, xiY, etaX, etaY } = this.metric;
    const { weights } = this.rule;
    const places = traceOn(this.grid.outline.space, faces).inside;
    const component = (ofXi: Float64Array, ofEta: Float64Array): Float64Array =>
      Float64Array.from(places, (q, k) => {
        const outward = [-ofEta[q], ofXi[q], ofEta[q], -ofXi[q]][faces[Math.floor(k / weights.length)].side];
        return weights[k % weights.length] * jacobian[q] * outward;
      });
    return { places, normal: [component(xiX, etaX), component(xiY, etaY)] };
  }

  /** Adds w f·N to a local array, times y about an axis. */
  addFlux(local: Float64Array, { places, normal: [nx, ny] }: Rim, [x, y]: Vector): void {
    const { radius } = this;
    for (let k = 0; k < places.length; k++) {
      const q = places[k];
      local[q] += radius[q] * (nx[k] * x[q] + ny[k] * y[q]);
    }
  }

  /** The derivatives along ξ and η, in arrays that the next call overwrites. */
  private differentiate(local: Float64Array): Vector {
    const { workspace, at } = this;
    const { kernels } = workspace;
    const n = this.grid.degree + 1;
    workspace.doubles(at.values, local.length).set(local);
    const alongXi = workspace.doubles(at.alongXi, local.length).fill(0);
    const alongEta = workspace.doubles(at.alongEta, local.length).fill(0);
    kernels.multiplyAdd(at.alongXi, n, at.values, n, 1, at.slope, n, local.length / n, n, n, 1);
    for (let first = 0; first < local.length * DOUBLE; first += n * n * DOUBLE)
      kernels.multiplyAdd(at.alongEta + first, n, at.slope, 1, n, at.values + first, n, n, n, n, 1);
    return [alongXi, alongEta];
  }
}
