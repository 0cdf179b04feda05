// Evaluates the fields of states on one grid, at sets of points and at single ones.
import type { Point } from '../../geometry/block-mesh';
import { locate } from '../../geometry/locate';
import { type Grid, type Metric, metricAt } from './grid';
import { ALONG_ETA, ALONG_XI, type Evaluator, Sampler, tabulateOnSquare } from './sampler';
import type { Space } from './space';
import { P, type StateLayout, U, V } from './state-layout';
import { StreamFunction } from './stream-function';

/** A set of points, with the means to evaluate any space on it. */
export class Site {
  private readonly evaluators = new Map<Space, Evaluator>();
  readonly metric: Metric;

  constructor(
    grid: Grid,
    private readonly layout: StateLayout,
    private readonly evaluatorOf: (space: Space) => Evaluator,
  ) {
    this.metric = metricAt(evaluatorOf(grid.outline.space), grid.outline);
  }

  /** Any function in the space of `field`. */
  sample(field: number, coefficients: Float64Array, table?: number): Float64Array {
    const { space } = this.layout.fields[field];
    const evaluator = this.evaluators.get(space) ?? this.evaluatorOf(space);
    this.evaluators.set(space, evaluator);
    return evaluator.sample(coefficients, table);
  }

  values(state: Float64Array, field: number): Float64Array {
    return this.sample(field, this.layout.part(state, field));
  }

  /** With the mean gradient of a periodic flow put back. */
  pressure(state: Float64Array): Float64Array {
    const { drive } = this.layout;
    const periodicPart = this.values(state, P);
    if (drive === undefined) return periodicPart;
    const [gradient] = this.layout.part(state, drive);
    return periodicPart.map((p, q) => p - gradient * this.metric.x[q]);
  }

  /** ∂/∂x and ∂/∂y */
  gradient(state: Float64Array, field: typeof U | typeof V): [Float64Array, Float64Array] {
    const { xiX, xiY, etaX, etaY } = this.metric;
    const [first, second] = [ALONG_XI, ALONG_ETA].map((table) =>
      this.sample(field, this.layout.part(state, field), table),
    );
    for (let q = 0; q < first.length; q++) {
      const alongXi = first[q];
      first[q] = alongXi * xiX[q] + second[q] * etaX[q];
      second[q] = alongXi * xiY[q] + second[q] * etaY[q];
    }
    return [first, second];
  }
}

function pointEvaluator({ numbers, perElement, basis }: Space, element: number, xi: number, eta: number): Evaluator {
  const tables = tabulateOnSquare(basis, [xi], [eta]);
  return {
    sample(coefficients, table = 0) {
      let sum = 0;
      for (let i = 0; i < perElement; i++)
        sum += tables[table].entries[i] * coefficients[numbers[element * perElement + i]];
      return Float64Array.of(sum);
    },
  };
}

export class FieldReader {
  private gaussSite: Site | undefined;
  private streamSolver: StreamFunction | undefined;

  constructor(
    readonly grid: Grid,
    readonly layout: StateLayout,
  ) {}

  /** The same square lattice of reference points in every element. */
  lattice(points: ArrayLike<number>): Site {
    return new Site(this.grid, this.layout, (space) => new Sampler(space, tabulateOnSquare(space.basis, points)));
  }

  /** Undefined outside the mesh. */
  point(point: Point): Site | undefined {
    const place = locate(this.grid.mesh, point);
    return (
      place && new Site(this.grid, this.layout, (space) => pointEvaluator(space, place.element, place.xi, place.eta))
    );
  }

  /** The points that `grid.cells.weight` belongs to. */
  get gauss(): Site {
    this.gaussSite ??= this.lattice(this.grid.rule.points);
    return this.gaussSite;
  }

  /** At the velocity's nodes. */
  streamFunction(state: Float64Array): Float64Array {
    this.streamSolver ??= new StreamFunction(this.grid);
    return this.streamSolver.of(state);
  }
}
