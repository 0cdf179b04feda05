// Closures for dumbbells of finite length √b, in d dimensions. With L² = b + d and
// f = L²/(L² − tr c) = (L²/b)/(1 − x), where x = Wi tr e/b:
//
//   FENE-P  (Bird, Dotson and Johnson 1980):   S = P = (f c − (L²/b) I)/Wi = f (e + I tr e/b)
//   FENE-CR (Chilcott and Rallison 1988):      S = P = f e
//
// c is scaled to be I at rest, and λ is the Hookean dumbbell's ζ/4H.
import type { NumberParameter } from '../../../numerics/parameter';
import { CONVECTED, DIMENSION, polymerModel } from '../polymer-model';

const b = {
  type: 'number',
  label: 'Extensibility',
  symbol: 'b',
  help: 'The greatest length squared, in thermal lengths: L² = b + 3 in space. Large values tend to Oldroyd-B.',
  min: 2,
  max: 1e6,
  step: 1,
  logarithmic: true,
  default: 50,
} as const satisfies NumberParameter;

/** Solutions stay below this x up to Wi ε̇ = 5000. */
const NEARLY_TAUT = 1 - 1e-4;

/** 1/(1 − x), continued along its tangent so that an iterate which overshoots is pulled back. */
function stiffening(x: number): number {
  const slack = 1 - Math.min(x, NEARLY_TAUT);
  return 1 / slack + Math.max(0, x - NEARLY_TAUT) / (slack * slack);
}

export const feneP = polymerModel({
  title: 'FENE-P',
  parameters: {
    b,
    dimension: DIMENSION,
  },
  equations: [
    String.raw`\boldsymbol\tau = \frac{1-\beta}{\mathrm{Wi}}\,(f\,\mathbf c - a\,\mathbf I)`,
    String.raw`${CONVECTED} = -(f\,\mathbf c - a\,\mathbf I)`,
    String.raw`f = \frac{b+d}{b+d-\mathrm{tr}\,\mathbf c},\quad a = \frac{b+d}{b}`,
  ],
  isFlat: ({ dimension }) => dimension === 2,
  law({ b, dimension }) {
    const inSpace = dimension - 2;
    return {
      stirsThirdAxis: dimension === 3,
      largestTrace: b,
      meanSquareLength: (first, second, third) => (b / (b + dimension)) * (first + second + inSpace * third),
      respond({ strain, Wi, stress, relaxation }) {
        const trace = strain[0] + strain[1] + inSpace * strain[2];
        const f = (1 + dimension / b) * stiffening((Wi * trace) / b);
        for (let i = 0; i < 3; i++) {
          stress[i] = f * (strain[i] + (i < dimension ? trace / b : 0));
          relaxation[i] = stress[i];
        }
      },
    };
  },
});

export const feneCr = polymerModel({
  title: 'FENE-CR',
  parameters: { b },
  equations: [
    String.raw`\boldsymbol\tau = \frac{1-\beta}{\mathrm{Wi}}\,f\,(\mathbf c - \mathbf I)`,
    String.raw`${CONVECTED} = -f\,(\mathbf c - \mathbf I)`,
    String.raw`f = \frac{b+3}{b+3-\mathrm{tr}\,\mathbf c}`,
  ],
  law: ({ b }) => ({
    largestTrace: b,
    meanSquareLength: (first, second, third) => (b / (b + 3)) * (first + second + third),
    respond({ strain, Wi, stress, relaxation }) {
      const f = (1 + 3 / b) * stiffening((Wi * (strain[0] + strain[1] + strain[2])) / b);
      for (let i = 0; i < 3; i++) {
        stress[i] = f * strain[i];
        relaxation[i] = stress[i];
      }
    },
  }),
});
