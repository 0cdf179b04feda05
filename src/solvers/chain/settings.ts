// The chain method's settings, and what follows from them.
import type { ChainModel } from '../../fluids/brownian/chain-model';
import { diffusivityOf, type Strands } from '../../fluids/brownian/dna';
import type { ParameterTable, Values } from '../../numerics/parameter';
import { GRID } from '../finite-volume/grid-settings';
import type { Problem } from '../simulation';

export const CHAIN_SETTINGS = {
  scheme: {
    type: 'choice',
    label: 'Scheme',
    help: 'Free moves that are then corrected, with backward Euler for the fluid (2004, 2008); or rod forces inside the Langevin equation, with TGA steps for the fluid (2011).',
    choices: ['predictor-corrector', 'constrained'],
    default: 'predictor-corrector',
  },
  coupling: {
    type: 'choice',
    label: 'The fluid feels',
    help: 'The beads’ drag (2011); their change of momentum (2004), which is next to nothing in water; or nothing, so that the steady flow is frozen.',
    choices: ['drag', 'momentum', 'frozen'],
    default: 'drag',
  },
  ...GRID,
  stride: {
    type: 'number',
    label: 'Bead’s stride',
    help: 'About the furthest that a bead moves in one of the chain’s own steps, in rods. Overrides the resolution’s.',
    min: 0.005,
    max: 0.25,
    step: 0.005,
    expert: true,
  },
} as const satisfies ParameterTable;

export type ChainOptions = Values<typeof CHAIN_SETTINGS>;
export type ChainProblem = Problem<ChainOptions>;

const STRIDES = { draft: 0.15, normal: 0.1, fine: 0.067 };

export const strideOf = ({ stride, resolution }: ChainOptions): number => stride ?? STRIDES[resolution];

export const strandsOf = ({ fluid }: ChainProblem): Strands => fluid.molecule as Strands;

export function modelOf(problem: ChainProblem): ChainModel {
  const strands = strandsOf(problem);
  const { counts, rodLength, damping, repulsion, strength, screening } = strands;
  return {
    counts,
    rodLength,
    damping,
    dimension: 2,
    diffusivity: diffusivityOf(strands, problem.Wi, 2),
    repulsion: repulsion ? { strength, screening } : undefined,
  };
}
