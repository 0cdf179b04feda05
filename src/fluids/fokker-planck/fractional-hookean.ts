// Hookean dumbbells that wait between their moves for times with a heavy tail (Beddrich, Süli and
// Wohlmuth 2024). The paper's ξ is 1/2Wi, and its sχ/2ξ² is the polymer's viscosity.
import type { ParameterTable } from '../../numerics/parameter';
import type { FluidModel } from '../differential/fluid';
import { oldroydB } from '../differential/models/oldroyd-b';
import { BETA, DIMENSION } from '../differential/polymer-model';

export interface FractionalDumbbell {
  kind: 'fractional';
  alpha: number;
  /** ε, of the centre of mass. */
  diffusion: number;
  isCorotational: boolean;
  dimension: number;
}

const parameters = {
  beta: BETA,
  alpha: {
    type: 'number',
    label: 'Order',
    symbol: 'α',
    help: 'At 1 the fluid is Oldroyd-B. Below it, relaxation follows a power law, and the fluid ages and has no steady state.',
    min: 0.1,
    max: 1,
    step: 0.01,
    default: 1,
  },
  diffusion: {
    type: 'number',
    label: 'Diffusion',
    symbol: 'ε',
    help: 'Of the dumbbells’ centres, in units of UL. It smooths the stress in a flow; the rheometer’s is uniform already.',
    min: 0,
    max: 10,
    step: 0.01,
    default: 0,
  },
  drag: {
    type: 'choice',
    label: 'Drag',
    help: 'Whether the dumbbells feel the whole velocity gradient, or only its rotation, which leaves them without stress.',
    choices: ['full-gradient', 'corotational'],
    default: 'full-gradient',
  },
  dimension: DIMENSION,
} as const satisfies ParameterTable;

export const fractionalHookean: FluidModel<typeof parameters> = {
  title: 'Fractional Hookean',
  note: 'After Beddrich, Süli and Wohlmuth (2024). Below α = 1 the fluid ages from t = 0, in units of L/U, and Wi and β only label its spring and its stress.',
  parameters,
  defaultPolymer: 'hermite-memory',
  equations: [
    String.raw`\boldsymbol\sigma = -p\,\mathbf I + 2\beta\,\mathbf D + \boldsymbol\tau`,
    String.raw`\boldsymbol\tau = \frac{1-\beta}{\mathrm{Wi}}\int(\mathbf q\mathbf q - \mathbf I)\,\phi\,\mathrm d\mathbf q`,
    String.raw`\phi = \partial_t^{1-\alpha}\psi`,
    String.raw`\partial_t\psi = \varepsilon\nabla^2\phi - \mathbf u\cdot\nabla\phi - \nabla_q\cdot(\mathbf K\mathbf q\,\phi)`,
    String.raw`\quad + \frac{\nabla_q\cdot(\mathbf q\,\phi + \nabla_q\phi)}{2\,\mathrm{Wi}}`,
    String.raw`\mathbf K = \nabla\mathbf u^{\mathsf T}\when{drag=corotational}{ - \mathbf D}`,
  ],
  fluid: ({ beta, alpha, diffusion, drag, dimension }) => ({
    ...oldroydB.fluid({ beta }),
    isFlat: dimension === 2,
    molecule: { kind: 'fractional', alpha, diffusion, isCorotational: drag === 'corotational', dimension },
    needsMolecules: true,
  }),
};
