// The spectral-element method's settings, kept apart from the solver so that they load without it.
import type { Block } from '../../geometry/block-mesh';
import type { Shape } from '../../geometry/shape';
import type { ParameterTable, Values } from '../../numerics/parameter';
import type { Method } from '../simulation';

/** The polynomial degree, and the scale of the elements. */
const RESOLUTIONS = {
  draft: { degree: 4, size: 1.2 },
  normal: { degree: 5, size: 1 },
  fine: { degree: 6, size: 0.75 },
};

/** At the highest degree, this many need about 1 GB. */
export const MOST_UNKNOWNS = 150_000;

const parameters = {
  polymer: {
    type: 'choice',
    label: 'Polymer',
    help: 'How the polymer’s state is represented.',
    choices: ['log-conformation'],
    default: 'log-conformation',
    expert: true,
  },
  resolution: {
    type: 'choice',
    label: 'Resolution',
    help: 'Finer is slower and more accurate.',
    choices: ['draft', 'normal', 'fine'],
    default: 'normal',
  },
  degree: {
    type: 'number',
    label: 'Degree',
    symbol: 'N',
    help: 'The polynomial degree of the velocity. Overrides the resolution’s.',
    min: 3,
    max: 8,
    step: 1,
    integer: true,
    expert: true,
  },
  refinement: {
    type: 'number',
    label: 'Refinement',
    help: 'Divides the size of the resolution’s elements.',
    min: 0.5,
    max: 5,
    step: 0.25,
    default: 1,
    expert: true,
  },
} as const satisfies ParameterTable;

export type SpectralOptions = Values<typeof parameters>;

export function discretisation(shape: Shape, options: SpectralOptions): { blocks: Block[]; degree: number } {
  const { degree, size } = RESOLUTIONS[options.resolution];
  return { blocks: shape.blocks(size / options.refinement), degree: options.degree ?? degree };
}

export const spectral: Method<typeof parameters> = {
  title: 'Spectral elements',
  parameters,
  equations: [
    String.raw`\mathrm{Re}\,\mathbf u\cdot\nabla\mathbf u = \nabla\cdot\boldsymbol\sigma`,
    String.raw`\nabla\cdot\mathbf u = 0`,
  ],
  objection({ shape, options }) {
    const { blocks, degree } = discretisation(shape, options);
    const elements = blocks.reduce((sum, { s, t }) => sum + (s.length - 1) * (t.length - 1), 0);
    const unknowns = elements * (5 * degree ** 2 + (degree - 1) ** 2);
    if (unknowns <= MOST_UNKNOWNS) return undefined;
    return {
      path: 'method.refinement',
      message: `gives about ${unknowns} unknowns at degree ${degree}, and the limit is ${MOST_UNKNOWNS}. Lower it or method.degree.`,
    };
  },
  async start(problem) {
    const { SpectralSimulation } = await import('./spectral-simulation');
    return new SpectralSimulation(problem);
  },
};
