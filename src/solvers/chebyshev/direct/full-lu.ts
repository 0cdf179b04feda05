// P G = L U, with no regard for the zeros: the baseline of Karageorghis and Phillips (1990).
import { DenseMatrix } from '../../../numerics/dense-matrix';
import { solveLast } from './last-system';
import { blockAt, type DirectSolver, ELEMENTS, orderOf, rowsOf, squareAt, staircaseNorm } from './staircase';

export const fullLu: DirectSolver = {
  title: 'Full LU',
  summary: 'Stores and eliminates all of G, zeros too. Each element’s columns form one strip.',
  blocks: (strips) => [
    blockAt('', 'coupling', squareAt(0, orderOf(strips))),
    ...strips.map((strip, e) => blockAt(ELEMENTS[e], 'last', strip)),
  ],
  *solve(system, ledger) {
    const unknowns = system.right.slice();
    const matrix = new DenseMatrix(ledger, unknowns.length, unknowns.length);
    for (const strip of system.strips) matrix.place(strip.row, strip.column, strip, rowsOf(strip, 0, strip.rows));
    return { unknowns, last: yield* solveLast('G', matrix, unknowns, () => staircaseNorm(system)) };
  },
};
