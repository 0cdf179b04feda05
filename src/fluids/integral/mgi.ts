// Entangled linear chains (Marrucci, Greco and Ianniruberto 2001, as given by Wapperom and Keunings 2000).
// With S = T/G the orientation of the tubes, κ_ij = ∂u_i/∂x_j and B the Finger strain since t′,
//
//   S = ∫ μ √B/tr √B dt′,      Dμ/Dt = −μ/τ,      μ(t′, t′) = 1/τ,      1/τ = 1/Wi + β* w,      w = κ:S.
//
// Wi is the reptation time τ_d. G = 6 G₀ and the melt's viscosity is G₀ τ_d, so τ = 6 (1 − β)(S − I/3)/Wi.
import type { ParameterTable } from '../../numerics/parameter';
import type { FluidModel } from '../differential/fluid';
import { BETA } from '../differential/polymer-model';
import { steadyViscosity } from './steady-shear';

export interface EntangledMelt {
  kind: 'melt';
  form: 'integral' | 'differential';
  /** β* */
  release: number;
  /** w counts only where it is positive. */
  isClipped: boolean;
}

const parameters = {
  beta: { ...BETA, default: 0, help: 'The solvent’s share of the zero-shear viscosity. A melt has none.' },
  ccr: {
    type: 'number',
    label: 'Constraint release',
    symbol: 'β*',
    help: 'How fast the flow sweeps entanglements away. Below about 3.8 the flow curve can turn back.',
    min: 0,
    max: 10,
    step: 0.1,
    default: 3.8,
  },
  clipping: {
    type: 'switch',
    label: 'Clipping',
    help: 'Stops constraint release where the stress gives work back. Without it, the relaxation time can turn negative.',
    default: true,
  },
} as const satisfies ParameterTable;

const meltModel = (
  form: EntangledMelt['form'],
  { equations, ...described }: Pick<FluidModel, 'title' | 'note' | 'defaultPolymer' | 'equations'>,
): FluidModel<typeof parameters> => ({
  ...described,
  parameters,
  equations: [
    String.raw`\boldsymbol\sigma = -p\,\mathbf I + 2\beta\,\mathbf D + \boldsymbol\tau`,
    String.raw`\boldsymbol\tau = \frac{6(1-\beta)}{\mathrm{Wi}}\,(\mathbf S - \mathbf I/3)`,
    ...equations,
    String.raw`\frac1\tau = \frac1{\mathrm{Wi}} + \beta^*\when{clipping=true}{\max(w, 0)}\when{clipping=false}{w},\quad w = \mathbf D:\mathbf S`,
  ],
  fluid: ({ beta, ccr, clipping }) => {
    const molecule = { kind: 'melt', form, release: ccr, isClipped: clipping } as const;
    return {
      solventViscosity: beta,
      // Its likeness has no memory and the melt's own flow curve, so developed profiles are exact.
      thinning: (squaredRate) => beta + (1 - beta) * steadyViscosity(molecule, Math.sqrt(squaredRate)),
      modes: [],
      molecule,
      needsMolecules: true,
    };
  },
});

const SCALES =
  'Wi is the reptation time times U/L. Tubes turn but do not stretch: “stretch” shows the recoverable strain.';

export const mgi = meltModel('integral', {
  title: 'MGI melt',
  note: `Marrucci, Greco and Ianniruberto’s integral model of an entangled melt. ${SCALES}`,
  defaultPolymer: 'deformation-fields',
  equations: [
    String.raw`\mathbf S = \int_{-\infty}^t \mu\,\frac{\sqrt{\mathbf B}}{\mathrm{tr}\sqrt{\mathbf B}}\,\mathrm dt'`,
    String.raw`\mathrm D\mu/\mathrm Dt = -\mu/\tau,\quad \mu(t', t') = 1/\tau`,
  ],
});

export const mgiDifferential = meltModel('differential', {
  title: 'MGI, differential',
  note: `The differential approximation of the MGI model. ${SCALES}`,
  defaultPolymer: 'tracked-stress',
  equations: [
    String.raw`\overset{\triangledown}{\mathbf S^2} = -2w\,\mathbf S^2 - \frac2\tau\,(\mathbf S^2 - \mathbf S/3)`,
  ],
});
