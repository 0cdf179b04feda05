// FENE dumbbells and chains (Warner 1972). No equation for their stress is closed.
import type { ParameterTable } from '../../numerics/parameter';
import type { FluidModel } from '../differential/fluid';
import { feneP } from '../differential/models/fene';
import { BETA, DIMENSION } from '../differential/polymer-model';

const parameters = {
  beta: BETA,
  b: {
    type: 'number',
    label: 'Extensibility',
    symbol: 'b',
    help: 'The greatest length squared of a dumbbell, in thermal lengths. Each of N springs has b/N.',
    min: 4,
    max: 1e6,
    step: 1,
    logarithmic: true,
    default: 50,
  },
  springs: {
    type: 'number',
    label: 'Springs',
    symbol: 'N',
    help: '1 is a dumbbell. A chain has the dumbbell’s full length, viscosity and mean relaxation time.',
    min: 1,
    max: 6,
    step: 1,
    integer: true,
    default: 1,
  },
  dimension: DIMENSION,
} as const satisfies ParameterTable;

/** A shorter spring is so often nearly taut that its force has no variance. */
const SHORTEST_SPRING = 4;

export const fene: FluidModel<typeof parameters> = {
  title: 'FENE molecules',
  parameters,
  defaultPolymer: 'configuration-fields',
  onGrid: { polymer: 'lattice-boltzmann', values: { b: 10, dimension: 2 } },
  equations: [
    String.raw`\boldsymbol\sigma = -p\,\mathbf I + 2\beta\,\mathbf D + \boldsymbol\tau`,
    String.raw`\boldsymbol\tau = G\sum_{i=1}^{N}\big(\langle\mathbf F_i\mathbf Q_i\rangle - \mathbf I\big)`,
    String.raw`\mathbf F_i = \frac{\mathbf Q_i}{1 - N Q_i^2/b}`,
  ],
  objection({ b, springs, dimension }) {
    if (springs > 1 && dimension === 2)
      return { path: 'fluid.dimension', message: 'must be 3 for a chain of more than one spring.' };
    return b < SHORTEST_SPRING * springs
      ? { path: 'fluid.b', message: `must be at least ${SHORTEST_SPRING * springs} for ${springs} springs.` }
      : undefined;
  },
  fluid: ({ beta, b, springs, dimension }) => ({
    ...feneP.fluid({ beta, b, dimension }),
    molecule: { kind: 'springs', springs, b: b / springs, dimension },
    needsMolecules: true,
  }),
};
