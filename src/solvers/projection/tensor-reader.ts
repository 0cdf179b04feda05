// Evaluates u(ξ, η) = Σ u_ij l_i(ξ) l_j(η) on a lattice one direction at a time (Orszag 1980). A table
// on the whole square, as `Sampler` keeps, would take hundreds of megabytes at this method's degrees.
import { tabulate, transpose } from '../../numerics/polynomials';
import { DOUBLE, Workspace } from '../../numerics/workspace';
import { FieldReader, Site } from '../spectral/field-reader';
import { ALONG_ETA, ALONG_XI, type Evaluator } from '../spectral/sampler';
import type { Space } from '../spectral/space';

export function tensorEvaluator({ basis, numbers, perElement, size }: Space, points: ArrayLike<number>): Evaluator {
  const [n, m, cells] = [basis.size, points.length, numbers.length / perElement];
  const workspace = new Workspace();
  const { kernels } = workspace;
  const [value, slope] = (['value', 'slope'] as const).map((part) =>
    workspace.storeDoubles(transpose(tabulate(basis, points, part)).entries),
  );
  const indices = workspace.storeIntegers(numbers);
  const [given, local, rows, samples] = [size, numbers.length, cells * n * m, cells * m * m].map((count) =>
    workspace.reserve(count),
  );
  return {
    sample(coefficients, table) {
      const [alongXi, alongEta] = [ALONG_XI, ALONG_ETA].map((direction) => (table === direction ? slope : value));
      workspace.doubles(given, coefficients.length).set(coefficients);
      kernels.gather(local, given, indices, numbers.length);
      workspace.doubles(rows, cells * n * m).fill(0);
      kernels.multiplyAdd(rows, m, local, n, 1, alongXi, m, cells * n, m, n, 1);
      const result = workspace.doubles(samples, cells * m * m).fill(0);
      for (let cell = 0; cell < cells; cell++) {
        const first = cell * m * DOUBLE;
        kernels.multiplyAdd(samples + first * m, m, alongEta, 1, m, rows + first * n, m, m, m, n, 1);
      }
      return result.slice();
    },
  };
}

export class TensorReader extends FieldReader {
  override lattice(points: ArrayLike<number>): Site {
    return new Site(this.grid, this.layout, (space) => tensorEvaluator(space, points));
  }
}
