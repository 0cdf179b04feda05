// Fluids built on the viscosity curve of Carreau (1972) and Yasuda, Armstrong and Cohen (1981),
//
//   m(γ̇) = (1 + (Wi γ̇)^a)^((n − 1)/a).
//
// Carreau-Yasuda has viscosity β + (1 − β) m and no memory. White and Metzner (1963) scale a
// Maxwell mode's viscosity and time by m, keeping its modulus: S = e, P = e/m.
import type { ParameterTable, Values } from '../../../numerics/parameter';
import type { FluidModel } from '../fluid';
import { BETA, CONVECTED, HOOKEAN_STRESS, polymerModel } from '../polymer-model';

const curve = {
  n: {
    type: 'number',
    label: 'Power-law index',
    symbol: 'n',
    help: 'At high rates the viscosity falls as the rate to the power n − 1.',
    min: 0.1,
    max: 1,
    step: 0.01,
    default: 0.5,
  },
  a: {
    type: 'number',
    label: 'Sharpness',
    symbol: 'a',
    help: 'How abruptly the thinning sets in. Carreau’s own curve has 2.',
    min: 1,
    max: 4,
    step: 0.1,
    default: 2,
    expert: true,
  },
} as const satisfies ParameterTable;

const CURVE = String.raw`m = \bigl(1 + (\mathrm{Wi}\,\dot\gamma)^a\bigr)^{(n-1)/a}`;

const thinned = (squaredRate: number, { n, a }: Values<typeof curve>): number =>
  (1 + squaredRate ** (a / 2)) ** ((n - 1) / a);

const parameters = {
  beta: { ...BETA, default: 0.1, help: 'The viscosity that is left at an infinite rate.' },
  ...curve,
  // A melt's shear stress is all but level at high rates.
  n: { ...curve.n, min: 0.001, step: 0.001 },
};

export const carreauYasuda: FluidModel<typeof parameters> = {
  title: 'Carreau–Yasuda',
  note: 'This fluid has no memory. Wi is the time at which it starts to thin, times U/L.',
  parameters,
  equations: [String.raw`\boldsymbol\sigma = -p\,\mathbf I + 2\bigl(\beta + (1-\beta)\,m\bigr)\mathbf D`, CURVE],
  fluid: (values) => ({
    solventViscosity: 1,
    thinning: (squaredRate) => values.beta + (1 - values.beta) * thinned(squaredRate, values),
    modes: [],
  }),
};

export const whiteMetzner = polymerModel({
  title: 'White–Metzner',
  parameters: curve,
  equations: [HOOKEAN_STRESS, String.raw`m\,${CONVECTED} = -(\mathbf c - \mathbf I)`, CURVE],
  law: (values) => ({
    respond({ strain, Wi, rateSquared, stress, relaxation }) {
      const m = thinned(Wi * Wi * rateSquared, values);
      for (let i = 0; i < 3; i++) {
        stress[i] = strain[i];
        relaxation[i] = strain[i] / m;
      }
    },
  }),
});
