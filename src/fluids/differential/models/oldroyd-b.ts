// Hookean dumbbells (Oldroyd 1950): S = P = e. Without a solvent, the upper-convected Maxwell fluid.
import type { PolymerLaw } from '../fluid';
import { BETA, CONVECTED, HOOKEAN_STRESS, polymerModel } from '../polymer-model';

const HOOKEAN: PolymerLaw = {
  respond({ strain, stress, relaxation }) {
    for (let i = 0; i < 3; i++) {
      stress[i] = strain[i];
      relaxation[i] = strain[i];
    }
  },
  isHookean: true,
};

const shared = {
  parameters: {},
  equations: [HOOKEAN_STRESS, String.raw`${CONVECTED} = -(\mathbf c - \mathbf I)`],
  law: () => HOOKEAN,
  molecule: { kind: 'springs', springs: 1, b: Infinity, dimension: 3 } as const,
};

export const oldroydB = polymerModel({ title: 'Oldroyd-B', ...shared });

export const ucm = polymerModel({
  title: 'Maxwell (UCM)',
  ...shared,
  beta: { ...BETA, max: 0, default: 0, help: 'This fluid has no solvent.' },
});
