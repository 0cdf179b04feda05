// The local problem of a rectangular element, by tensor-product diagonalisation (Lynch, Rice and
// Thomas 1964; Kondaxakis and Tsangaris 2003, §4.4). Summation by parts is exact there, and makes
// the operator of `weak-operator.ts`
//
//   A = M_η ⊗ K_ξ + K_η ⊗ M_ξ + σ M_η ⊗ M_ξ,      M diagonal.
//
// With K V = M V Λ on the inner nodes of each direction, the inner block of A has the inverse
// (V_η ⊗ V_ξ) (λ_ξ + λ_η + σ)⁻¹ ((M V)_η⁻¹ ⊗ (M V)_ξ⁻¹).
import { symmetricEigen } from '../../numerics/symmetric-eigen';
import type { Address, Workspace } from '../../numerics/workspace';
import type { WeakOperator } from './weak-operator';

/** One direction. Each pair of addresses holds a matrix and its transpose. */
interface Line {
  stiffness: Float64Array;
  mass: Float64Array;
  eigenvalues: Float64Array;
  toModes: Address[];
  fromModes: Address[];
}

/** Nodes within this share of the diagonal of their places in a rectangle are there but for round-off. */
const STRAIGHT = 1e-11;

/** Whether the element is a rectangle with ξ along x and η along y, and its nodes spaced as on the square. */
export function isRectangle({ collocation: { grid, rule } }: WeakOperator, element: number): boolean {
  const n = rule.points.length;
  const [x, y] = [grid.outline.x, grid.outline.y].map((all) => all.subarray(element * n * n, (element + 1) * n * n));
  const [width, height] = [x[n * n - 1] - x[0], y[n * n - 1] - y[0]];
  return x.every((_, q) => {
    const offX = x[q] - x[0] - (width * (1 + rule.points[q % n])) / 2;
    const offY = y[q] - y[0] - (height * (1 + rule.points[Math.floor(q / n)])) / 2;
    return Math.hypot(offX, offY) < STRAIGHT * Math.hypot(width, height);
  });
}

function lineOf(operator: WeakOperator, workspace: Workspace, element: number, along: 'x' | 'y'): Line {
  const { grid, rule, slope, radius } = operator.collocation;
  const n = rule.points.length;
  const [first, stride] = [element * n * n, along === 'x' ? 1 : n];
  const half = Math.abs(grid.outline[along][first + (n - 1) * stride] - grid.outline[along][first]) / 2;
  const radii = rule.points.map((_, i) => (along === 'y' ? radius[first + i * stride] : 1));
  const isRadial = operator.isRadial && along === 'y';
  const measure = rule.weights.map((weight, i) => weight * half * radii[i]);
  const mass = measure.map((value, i) => (isRadial ? radii[i] * value : value));
  const stiffness = slope.map((_, entry) => {
    const [i, j] = [Math.floor(entry / n), entry % n];
    let sum = 0;
    for (let k = 0; k < n; k++) sum += (slope[k * n + i] * measure[k] * slope[k * n + j]) / half ** 2;
    return isRadial ? radii[i] * sum + (i === j ? rule.weights[i] * half : 0) : sum;
  });

  // Scaling by the root of the measure makes M⁻¹K symmetric.
  const m = n - 2;
  const root = measure.subarray(1).map(Math.sqrt);
  const matrixOf = (entry: (i: number, j: number) => number): Float64Array =>
    new Float64Array(m * m).map((_, k) => entry(Math.floor(k / m), k % m));
  const { values, vectors } = symmetricEigen(
    matrixOf((i, j) => (root[i] * stiffness[(i + 1) * n + j + 1]) / (mass[i + 1] * root[j])),
    m,
  );
  const store = (entry: (i: number, j: number) => number): Address[] =>
    [matrixOf(entry), matrixOf((i, j) => entry(j, i))].map((matrix) => workspace.storeDoubles(matrix));
  return {
    stiffness,
    mass,
    eigenvalues: values,
    toModes: store((mode, i) => (vectors[i * m + mode] * root[i]) / mass[i + 1]),
    fromModes: store((i, mode) => vectors[i * m + mode] / root[i]),
  };
}

export class Rectangle {
  /** The global numbers of the nodes on its sides. */
  readonly rim: Int32Array;
  private readonly rimPlaces: Int32Array;
  private readonly numbers: Int32Array;
  private readonly xi: Line;
  private readonly eta: Line;
  private readonly inner: Address;
  private readonly halfway: Address;
  private readonly divisors: Address;
  private views: [inner: Float64Array, halfway: Float64Array] | undefined;
  private shift = 0;

  /** Every rectangle of a workspace must be made before any is used. */
  constructor(
    operator: WeakOperator,
    private readonly workspace: Workspace,
    element: number,
  ) {
    const { numbers, perElement, sideNodes, basis } = operator.collocation.grid.nodes;
    this.numbers = numbers.subarray(element * perElement, (element + 1) * perElement);
    this.rimPlaces = Int32Array.from(sideNodes.flatMap((side) => [...side.subarray(1)]));
    this.rim = this.rimPlaces.map((place) => this.numbers[place]);
    this.xi = lineOf(operator, workspace, element, 'x');
    this.eta = lineOf(operator, workspace, element, 'y');
    [this.inner, this.halfway, this.divisors] = [0, 1, 2].map(() => workspace.reserve((basis.size - 2) ** 2));
  }

  /**
   * Takes σ, and returns the element's part of the influence matrix, row-major over `rim`. A column
   * holds the rim's equations for the discrete Green's function of one of its nodes.
   */
  influence(shift: number): Float64Array {
    const { xi, eta, rimPlaces } = this;
    const n = xi.mass.length;
    const m = n - 2;
    this.shift = shift;
    const divisors = this.workspace.doubles(this.divisors, m * m);
    for (let k = 0; k < m * m; k++)
      divisors[k] = 1 / (xi.eigenvalues[k % m] + eta.eigenvalues[Math.floor(k / m)] + shift);

    const matrix = new Float64Array(rimPlaces.length ** 2);
    const ownNumbers = this.numbers.map((_, place) => place);
    rimPlaces.forEach((source, column) => {
      const green = new Float64Array(n * n);
      green[source] = 1;
      this.complete(green, ownNumbers);
      for (let row = 0; row < rimPlaces.length; row++)
        matrix[row * rimPlaces.length + column] = this.equation(green, rimPlaces[row]);
    });
    return matrix;
  }

  /** Solves with zero on the rim, and takes what that leaves in the rim's equations from their load. */
  condense(load: Float64Array): void {
    const { xi, eta, numbers } = this;
    const n = xi.mass.length;
    const [m, last] = [n - 2, n - 1];
    const [inner] = this.scratch();
    for (let j = 0; j < m; j++) for (let i = 0; i < m; i++) inner[j * m + i] = load[numbers[(j + 1) * n + i + 1]];
    this.invertInner();
    for (let end = 0; end < n; end += last) {
      for (let k = 1; k < last; k++) {
        let alongXi = 0;
        let alongEta = 0;
        for (let l = 0; l < m; l++) {
          alongXi += xi.stiffness[end * n + l + 1] * inner[(k - 1) * m + l];
          alongEta += eta.stiffness[end * n + l + 1] * inner[l * m + k - 1];
        }
        load[numbers[k * n + end]] -= eta.mass[k] * alongXi;
        load[numbers[end * n + k]] -= xi.mass[k] * alongEta;
      }
    }
  }

  /** Given the solution on the rim and the load inside, replaces that load by the solution. */
  complete(values: Float64Array, numbers = this.numbers): void {
    const { xi, eta } = this;
    const n = xi.mass.length;
    const [m, last] = [n - 2, n - 1];
    const [inner] = this.scratch();
    for (let j = 1; j < last; j++) {
      const left = values[numbers[j * n]];
      const right = values[numbers[j * n + last]];
      for (let i = 1; i < last; i++) {
        const alongXi = xi.stiffness[i * n] * left + xi.stiffness[i * n + last] * right;
        const alongEta =
          eta.stiffness[j * n] * values[numbers[i]] + eta.stiffness[j * n + last] * values[numbers[last * n + i]];
        inner[(j - 1) * m + i - 1] = values[numbers[j * n + i]] - eta.mass[j] * alongXi - xi.mass[i] * alongEta;
      }
    }
    this.invertInner();
    for (let j = 0; j < m; j++) for (let i = 0; i < m; i++) values[numbers[(j + 1) * n + i + 1]] = inner[j * m + i];
  }

  /** One row of A times the element's own values. */
  private equation(values: Float64Array, place: number): number {
    const { xi, eta } = this;
    const n = xi.mass.length;
    const [i, j] = [place % n, Math.floor(place / n)];
    let sum = this.shift * xi.mass[i] * eta.mass[j] * values[place];
    for (let k = 0; k < n; k++) {
      sum += eta.mass[j] * xi.stiffness[i * n + k] * values[j * n + k];
      sum += xi.mass[i] * eta.stiffness[j * n + k] * values[k * n + i];
    }
    return sum;
  }

  private scratch(): [inner: Float64Array, halfway: Float64Array] {
    const size = this.xi.eigenvalues.length ** 2;
    this.views ??= [this.workspace.doubles(this.inner, size), this.workspace.doubles(this.halfway, size)];
    return this.views;
  }

  private invertInner(): void {
    const { xi, eta } = this;
    this.transform(eta.toModes[0], xi.toModes[1]);
    this.workspace.kernels.multiply(this.inner, this.divisors, xi.eigenvalues.length ** 2);
    this.transform(eta.fromModes[0], xi.fromModes[1]);
  }

  /** inner ← left · inner · right */
  private transform(left: Address, right: Address): void {
    const { kernels } = this.workspace;
    const m = this.xi.eigenvalues.length;
    const views = this.scratch();
    views[1].fill(0);
    kernels.multiplyAdd(this.halfway, m, this.inner, m, 1, right, m, m, m, m, 1);
    views[0].fill(0);
    kernels.multiplyAdd(this.inner, m, left, m, 1, this.halfway, m, m, m, m, 1);
  }
}
