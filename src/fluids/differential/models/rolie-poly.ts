// Entangled linear chains (Likhtman and Graham 2003): reptation in the time λ, retraction in the
// Rouse time λ/r, and convective constraint release. With the chain stretch Λ = √(tr c/3):
//
//   S = e,    P = e + (2r/Wi)(1 − 1/Λ)(c + β* Λ^(2δ) (c − I)).
import { CONVECTED, HOOKEAN_STRESS, polymerModel } from '../polymer-model';

export const roliePoly = polymerModel({
  title: 'Rolie-Poly',
  parameters: {
    timeRatio: {
      type: 'number',
      label: 'Time ratio',
      symbol: 'r',
      help: 'The reptation time over the Rouse time: about three times the number of entanglements.',
      min: 1,
      max: 300,
      step: 1,
      logarithmic: true,
      default: 10,
    },
    release: {
      type: 'number',
      label: 'Constraint release',
      symbol: 'β*',
      help: 'How much retraction frees other chains. Small values let the flow curve turn back.',
      min: 0,
      max: 1,
      step: 0.01,
      default: 0.5,
    },
    delta: {
      type: 'number',
      label: 'Release exponent',
      symbol: 'δ',
      help: 'How stretch weakens constraint release.',
      min: -1,
      max: 0,
      step: 0.05,
      default: -0.5,
      expert: true,
    },
  },
  equations: [
    HOOKEAN_STRESS,
    String.raw`${CONVECTED} = -(\mathbf c - \mathbf I) - 2r\,(1 - 1/\Lambda)\,\mathbf R`,
    String.raw`\mathbf R = \mathbf c + \beta^*\Lambda^{2\delta}(\mathbf c - \mathbf I)`,
    String.raw`\Lambda^2 = \mathrm{tr}\,\mathbf c/3`,
  ],
  law: ({ timeRatio, release, delta }) => ({
    stirsThirdAxis: true,
    respond({ strain, Wi, stress, relaxation }) {
      const mean = (strain[0] + strain[1] + strain[2]) / 3;
      const stretch = Math.sqrt(1 + Wi * mean);
      // (1 − 1/Λ)/Wi, in a form that holds at Wi = 0.
      const retraction = (2 * timeRatio * mean) / (stretch * (1 + stretch));
      const weight = 1 + release * stretch ** (2 * delta);
      for (let i = 0; i < 3; i++) {
        stress[i] = strain[i];
        relaxation[i] = strain[i] + retraction * (1 + weight * Wi * strain[i]);
      }
    },
  }),
});
