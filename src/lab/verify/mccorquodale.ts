// The node-centred Poisson solver of McCorquodale, Colella, Grote and Vay (2004), and the ducts that it solves.
import { type Errors, type ExactProblem, errorsOf, type Norms } from '../../numerics/nodal/errors';
import { STENCILS, type WallStencil } from '../../numerics/nodal/problem';
import { finish } from '../../numerics/pausable';
import { chargedCloud, chargeInSphere } from '../../solvers/nodal/paper-problems';
import type { Check, Comparison } from './check';
import { ductCycles, exactDucts, wallShearOrders } from './mccorquodale-ducts';

const paper = 'mccorquodale-2004';
const KINDS = ['solution', 'truncation', 'gradient'] as const;
const NORMS = ['L∞', 'L1', 'L2'];

type Kind = (typeof KINDS)[number];
/** A row for each of h = 1/32, 1/64 and so on. */
type Tables = Record<Kind, { table: number; rows: Norms[] }>;

// biome-ignore format: a row to a line, as printed
const CLOUD: Tables = {
  solution: { table: 1, rows: [[1.49905e-5, 2.23346e-6, 3.69778e-6], [3.5413e-6, 5.33136e-7, 8.67701e-7], [8.61632e-7, 1.30171e-7, 2.10033e-7]] },
  truncation: { table: 2, rows: [[5.01139e-3, 2.68607e-4, 3.84822e-4], [2.59449e-3, 6.63975e-5, 9.46695e-5], [1.27999e-3, 1.65126e-5, 2.35043e-5]] },
  gradient: { table: 3, rows: [[1.80511e-4, 5.65881e-5, 7.278e-5], [4.63199e-5, 1.42181e-5, 1.80996e-5], [1.17451e-5, 3.55935e-6, 4.50787e-6]] },
};

// biome-ignore format: a table to a line
const SPHERE: Record<WallStencil, Tables> = {
  'shortley-weller': {
    solution: { table: 4, rows: [[4.03907e-3, 5.74837e-5, 2.60164e-4], [1.07548e-3, 1.40111e-5, 6.26871e-5], [2.73803e-4, 3.44668e-6, 1.53959e-5], [6.91879e-5, 8.54404e-7, 3.81847e-6]] },
    truncation: { table: 6, rows: [[78.7124, 3.46152e-2, 0.558357], [75.9587, 1.04699e-2, 0.285664], [40.4698, 2.87025e-3, 0.112606], [21.8532, 7.3842e-4, 3.98319e-2]] },
    gradient: { table: 8, rows: [[0.683011, 3.31943e-3, 1.99067e-2], [0.229643, 8.83584e-4, 5.22682e-3], [6.70953e-2, 2.27569e-4, 1.33941e-3], [1.77165e-2, 5.77036e-5, 3.38803e-4]] },
  },
  linear: {
    solution: { table: 5, rows: [[1.84283e-2, 6.9003e-5, 3.51467e-4], [5.64924e-3, 1.70293e-5, 8.71924e-5], [1.83783e-3, 4.22475e-6, 2.18741e-5], [4.88552e-4, 1.05063e-6, 5.46468e-6]] },
    truncation: { table: 7, rows: [[439.705, 7.53116e-2, 2.82224], [449.817, 3.29238e-2, 2.02159], [560.579, 1.59776e-2, 1.5594], [546.824, 7.5507e-3, 1.09924]] },
    gradient: { table: 9, rows: [[3.30161, 3.63901e-3, 2.97216e-2], [2.51041, 9.88397e-4, 1.01984e-2], [1.90368, 2.62805e-4, 4.00322e-3], [0.923794, 6.73714e-5, 1.38508e-3]] },
  },
};

/** The paper's patches are known from pictures only, so an error that depends on them may be off by this factor. */
const LAYOUT_FACTOR = 2.5;
const ORDER_TOLERANCE = 0.15;
/** The largest errors of problem 2 lie by the sphere. Truncation there depends on the stencil alone, so it has all six digits. */
const AT_SPHERE: Record<Kind, number> = { solution: 0.02, truncation: 1e-5, gradient: 0.02 };

const solved = (problem: ExactProblem, tolerance?: number): Errors | undefined => finish(errorsOf(problem, tolerance));
const sourceOf = (table: number): string => `McCorquodale, Colella, Grote and Vay 2004, table ${table}`;
const atRow = (row: number): string => `h = 1/${32 << row}`;

function* againstRow(
  what: string,
  errors: Errors | undefined,
  tables: Tables,
  row: number,
  shares?: Record<Kind, number>,
): Iterable<Comparison> {
  for (const kind of KINDS) {
    const source = sourceOf(tables[kind].table);
    for (const [norm, expected] of tables[kind].rows[row].entries()) {
      const quantity = `${what}, ${atRow(row)}, ${kind} error in ${NORMS[norm]}`;
      const actual = errors?.[kind][norm] ?? null;
      if (shares && norm === 0) yield { quantity, expected, actual, tolerance: shares[kind] * expected, source };
      else {
        const ratio = actual && Math.log(actual / expected);
        const tolerance = Math.log(LAYOUT_FACTOR);
        yield { quantity: `${quantity}: ln of ours over ${expected}`, expected: 0, actual: ratio, tolerance, source };
      }
    }
  }
}

function* moreCycles(what: string, coarse: Errors | undefined, fine: Errors | undefined): Iterable<Comparison> {
  const actual = coarse && fine ? Math.max(0, fine.cycles - coarse.cycles) : null;
  yield {
    quantity: `${what}, V-cycles beyond those at ${atRow(0)}`,
    expected: 0,
    actual,
    tolerance: 0,
    source: 'multigrid',
  };
}

function* cloud(rows: number): Iterable<Comparison> {
  const found: (Errors | undefined)[] = [];
  for (let row = 0; row < rows; row++) {
    found.push(solved(chargedCloud(32 << row)));
    yield* againstRow('problem 1', found[row], CLOUD, row);
  }
  const [coarse, fine] = found.slice(-2);
  for (const kind of KINDS) {
    for (const [norm, name] of NORMS.entries()) {
      yield {
        quantity: `problem 1, order of the ${kind} error in ${name} at ${atRow(rows - 1)}`,
        expected: kind === 'truncation' && norm === 0 ? 1 : 2,
        actual: coarse && fine ? Math.log2(coarse[kind][norm] / fine[kind][norm]) : null,
        tolerance: ORDER_TOLERANCE,
        source: sourceOf(CLOUD[kind].table),
      };
    }
  }
  yield* moreCycles(`problem 1, ${atRow(rows - 1)}`, found[0], fine);
  for (const [row, expected] of [3.6107e-5, 9.0151e-6].entries()) {
    yield {
      quantity: `problem 1 on one level, ${atRow(row)}, solution error in L∞`,
      expected,
      actual: solved(chargedCloud(32 << row, false))?.solution[0] ?? null,
      tolerance: 1e-3 * expected,
      source: 'an independent solution of the seven-point equations',
    };
  }
}

function* sphere(stencils: readonly WallStencil[], rows: number): Iterable<Comparison> {
  for (const stencil of stencils) {
    const [what, found] = [`problem 2, ${stencil}`, [] as (Errors | undefined)[]];
    for (let row = 0; row < rows; row++) {
      found.push(solved(chargeInSphere(32 << row, stencil)));
      yield* againstRow(what, found[row], SPHERE[stencil], row, AT_SPHERE);
    }
    yield* moreCycles(`${what}, ${atRow(rows - 1)}`, found[0], found.at(-1));
  }
}

/** Both are near round-off. */
const EXACT = { residual: 1e-14, error: 1e-10 };

/** Round the sphere of problem 2, with a patch whose edges run into it. */
function* quadratic(): Iterable<Comparison> {
  const [exact, inexact] = STENCILS.map((stencil) =>
    solved(
      {
        ...chargeInSphere(64, stencil),
        refinements: [{ ratio: 2, patches: [{ low: [0, 10, 10], high: [20, 28, 32] }] }],
        source: () => 4,
        boundary: (x, y, z) => x * x - 2 * y * y + 3 * z * z + x * y - y * z + 2 * x * z + x,
        gradient: (x, y, z) => [2 * x + y + 2 * z + 1, x - 4 * y - z, 6 * z - y + 2 * x],
      },
      EXACT.residual,
    ),
  );
  for (const kind of ['solution', 'gradient'] as const) {
    const quantity = `largest ${kind} error for a quadratic, shortley-weller`;
    yield { quantity, expected: 0, actual: exact?.[kind][0] ?? null, tolerance: EXACT.error, source: 'exact' };
  }
  yield {
    quantity: 'the linear stencil misses that quadratic by a thousand times the tolerance (1 if so)',
    expected: 1,
    actual: inexact ? Number(inexact.solution[0] > 1000 * EXACT.error) : null,
    tolerance: 0,
    source: 'its equation 18 is exact for straight lines only',
  };
}

export const MCCORQUODALE_CHECKS: readonly Check[] = [
  { name: 'mccorquodale-sphere', paper, quick: true, run: () => sphere(STENCILS, 2) },
  { name: 'mccorquodale-quadratic', paper, quick: true, run: quadratic },
  { name: 'mccorquodale-ducts', paper, quick: true, run: exactDucts },
  { name: 'mccorquodale-cloud', paper, quick: false, run: () => cloud(3) },
  { name: 'mccorquodale-sphere-fine', paper, quick: false, run: () => sphere(STENCILS, 4) },
  { name: 'mccorquodale-wall-shear', paper, quick: false, run: wallShearOrders },
  { name: 'mccorquodale-cycles', paper, quick: false, run: ductCycles },
];
