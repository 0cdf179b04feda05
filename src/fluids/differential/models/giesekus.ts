// Dumbbells with anisotropic drag (Giesekus 1982): S = e, P = e + α Wi e².
import { CONVECTED, HOOKEAN_STRESS, polymerModel } from '../polymer-model';

export const giesekus = polymerModel({
  title: 'Giesekus',
  parameters: {
    alpha: {
      type: 'number',
      label: 'Mobility',
      symbol: 'α',
      help: 'How much more easily a stretched coil moves along itself. 0 is Oldroyd-B.',
      min: 0,
      max: 1,
      step: 0.01,
      default: 0.1,
    },
  },
  equations: [HOOKEAN_STRESS, String.raw`${CONVECTED} = -(\mathbf c - \mathbf I) - \alpha\,(\mathbf c - \mathbf I)^2`],
  law: ({ alpha }) => ({
    respond({ strain, Wi, stress, relaxation }) {
      for (let i = 0; i < 3; i++) {
        stress[i] = strain[i];
        relaxation[i] = strain[i] * (1 + alpha * Wi * strain[i]);
      }
    },
  }),
});
