import type { SolverName } from '../settings';
import { almostBlockDiagonal } from './almost-block-diagonal';
import { capacitance } from './capacitance';
import { fullLu } from './full-lu';
import { splitting } from './splitting';
import type { DirectSolver } from './staircase';

export const DIRECT_SOLVERS: Readonly<Record<SolverName, DirectSolver>> = {
  'full-lu': fullLu,
  splitting,
  capacitance,
  'almost-block-diagonal': almostBlockDiagonal,
};
