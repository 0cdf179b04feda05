// Branched melts: the single-equation extended Pom-Pom model (Verbeeten, Peters and Baaijens 2001).
// With the backbone stretch Λ = √(tr c/3):
//
//   S = e,    P = α Wi e² + f e + (f − 1) I/Wi,
//   f = 2r (1 − 1/Λ) exp(2(Λ − 1)/q) + (1 − α Wi² tr e²/3)/Λ².
import { CONVECTED, HOOKEAN_STRESS, polymerModel } from '../polymer-model';

export const pomPom = polymerModel({
  title: 'Extended Pom-Pom',
  parameters: {
    arms: {
      type: 'number',
      label: 'Arms',
      symbol: 'q',
      help: 'The arms at each end of the backbone. More of them let it stretch further.',
      min: 1,
      max: 30,
      step: 1,
      default: 2,
    },
    timeRatio: {
      type: 'number',
      label: 'Time ratio',
      symbol: 'r',
      help: 'The orientation time over the stretch time.',
      min: 1,
      max: 10,
      step: 0.1,
      default: 3,
    },
    alpha: {
      type: 'number',
      label: 'Anisotropy',
      symbol: 'α',
      help: 'Gives a second normal stress difference.',
      min: 0,
      max: 0.5,
      step: 0.01,
      default: 0.15,
    },
  },
  equations: [
    HOOKEAN_STRESS,
    String.raw`${CONVECTED} = \mathbf I - f\,\mathbf c - \alpha\,(\mathbf c - \mathbf I)^2`,
    String.raw`f = 2r\,(1 - 1/\Lambda)\,e^{2(\Lambda-1)/q} + g/\Lambda^2`,
    String.raw`g = 1 - \tfrac{\alpha}{3}\,\mathrm{tr}(\mathbf c - \mathbf I)^2,\quad \Lambda^2 = \mathrm{tr}\,\mathbf c/3`,
  ],
  law: ({ arms, timeRatio, alpha }) => ({
    stirsThirdAxis: true,
    respond({ strain, Wi, stress, relaxation }) {
      const mean = (strain[0] + strain[1] + strain[2]) / 3;
      const meanSquare = (strain[0] ** 2 + strain[1] ** 2 + strain[2] ** 2) / 3;
      const stretch = Math.sqrt(1 + Wi * mean);
      // (f − 1)/Wi, in a form that holds at Wi = 0.
      const excess =
        (2 * timeRatio * mean * Math.exp((2 * (stretch - 1)) / arms)) / (stretch * (1 + stretch)) -
        (mean + alpha * Wi * meanSquare) / (stretch * stretch);
      for (let i = 0; i < 3; i++) {
        stress[i] = strain[i];
        relaxation[i] = strain[i] * (1 + Wi * (alpha * strain[i] + excess)) + excess;
      }
    },
  }),
});
