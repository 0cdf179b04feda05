// Wormlike chains of beads and rods (Montesi, Morse and Pasquali 2005), from freely jointed to rigid.
import type { ParameterTable } from '../../numerics/parameter';
import type { FluidModel, Mode } from '../differential/fluid';
import { feneP } from '../differential/models/fene';
import { BETA } from '../differential/polymer-model';
import type { RodChain } from '../molecule';
import { rodScalesOf } from './rod-scales';

const parameters = {
  beta: BETA,
  beads: {
    type: 'number',
    label: 'Beads',
    symbol: 'N',
    help: 'They are joined by N − 1 rods of length a. The work grows as N³ to N⁴.',
    min: 3,
    max: 256,
    step: 1,
    integer: true,
    logarithmic: true,
    default: 9,
  },
  stiffness: {
    type: 'number',
    label: 'Stiffness',
    symbol: 'K',
    help: 'The persistence length in rods, κ/(a kT). At 0 the joints are free, and far above N the chain is a rigid rod.',
    min: 0,
    max: 10_000,
    step: 0.1,
    logarithmic: true,
    default: 4,
  },
  frictionRatio: {
    type: 'number',
    label: 'Friction ratio',
    symbol: 'ζ_⊥/ζ_∥',
    help: 'A bead’s friction across the chain over that along it: 2 for a slender filament, and 1 if it is isotropic.',
    min: 1,
    max: 10,
    step: 0.1,
    default: 2,
  },
} as const satisfies ParameterTable;

/** No dumbbell is as stiff as a rod. */
const LEAST_EXTENSIBILITY = 1;

export const semiflexible: FluidModel<typeof parameters> = {
  title: 'Semiflexible',
  note: 'λ is the straight chain’s rotation time. β is exact for stiff chains or isotropic friction, and otherwise an estimate.',
  parameters,
  defaultPolymer: 'bead-rod',
  equations: [
    String.raw`\boldsymbol\sigma = -p\,\mathbf I + 2\beta\,\mathbf D + \boldsymbol\tau`,
    String.raw`\boldsymbol\tau = n\big(kT\,\mathbf I - \textstyle\sum_i\langle\mathbf R_i\mathbf F_i\rangle\big)`,
    String.raw`U = -K\,kT\textstyle\sum_{i=2}^{N-1}\mathbf u_i\cdot\mathbf u_{i-1}`,
  ],
  fluid({ beta, beads, stiffness, frictionRatio }) {
    const molecule: RodChain = { kind: 'rods', beads, stiffness, frictionRatio };
    const { squaredSpan, relaxationTime, rotationTime } = rodScalesOf(molecule);
    // The dumbbell with the chain's size at rest and its full length stands in at Wi = 0.
    const b = Math.max(LEAST_EXTENSIBILITY, (3 * (beads - 1) ** 2) / squaredSpan - 5);
    const dumbbells = feneP.fluid({ beta, b, dimension: 3 });
    const matched = ({ viscosity, law }: Mode): Mode => ({
      viscosity,
      time: relaxationTime / rotationTime,
      law: { ...law, meanSquareLength: (first, second, third) => (squaredSpan * (first + second + third)) / 3 },
    });
    return { ...dumbbells, modes: dumbbells.modes.map(matched), molecule, needsMolecules: true };
  },
};
