// The Oldroyd-B fluid (Oldroyd 1950): Hookean dumbbells in a Newtonian solvent. S(e) = P(e) = e.
import type { ParameterTable } from '../../numerics/parameter';
import type { FluidModel } from './fluid';

const parameters = {
  beta: {
    type: 'number',
    label: 'Solvent share',
    symbol: 'β',
    help: 'The solvent’s share of the zero-shear viscosity. At 1 the polymer exerts no stress.',
    min: 0,
    max: 1,
    step: 0.01,
    default: 0.59,
  },
} as const satisfies ParameterTable;

export const oldroydB: FluidModel<typeof parameters> = {
  title: 'Oldroyd-B',
  parameters,
  equations: [
    String.raw`\boldsymbol\sigma = -p\,\mathbf I + 2\beta\,\mathbf D + \boldsymbol\tau`,
    String.raw`\boldsymbol\tau = \frac{1-\beta}{\mathrm{Wi}}\,(\mathbf c - \mathbf I)`,
    String.raw`\overset{\triangledown}{\mathbf c} = -\frac{\mathbf c - \mathbf I}{\mathrm{Wi}}`,
  ],
  fluid: ({ beta }) => ({
    solventViscosity: beta,
    polymerViscosity: 1 - beta,
    stress: (along) => along,
    relaxation: (along) => along,
    strainInShear: (rate, Wi) => [2 * Wi * rate * rate, rate, 0],
  }),
};
