// Homogeneous motions at a rate of 1.
import type { ParameterTable, Values } from '../numerics/parameter';
import type { Geometry, Motion } from './shape';

const parameters = {
  motion: {
    type: 'choice',
    label: 'Motion',
    help: 'Uniaxial extension stretches along x. Biaxial extension squeezes along y and stretches the rest.',
    choices: ['shear', 'planar-extension', 'uniaxial-extension', 'biaxial-extension', 'mixed'],
    default: 'shear',
  },
  flowType: {
    type: 'number',
    label: 'Flow type',
    symbol: 'χ',
    help: 'u = y, v = χx: rotation at −1, shear at 0, planar extension at 1.',
    min: -1,
    max: 1,
    step: 0.01,
    default: 0.2,
    only: { key: 'motion', values: ['mixed'] },
  },
} as const satisfies ParameterTable;

function gradientOf({ motion, flowType }: Values<typeof parameters>): Motion['gradient'] {
  if (motion === 'shear' || motion === 'mixed') return { ux: 0, uy: 1, vx: motion === 'mixed' ? flowType : 0, vy: 0 };
  const squeeze = { 'planar-extension': 1, 'uniaxial-extension': 0.5, 'biaxial-extension': 2 }[motion];
  return { ux: 1, uy: 0, vx: 0, vy: -squeeze };
}

export const rheometer: Geometry<typeof parameters> = {
  title: 'Rheometer',
  parameters,
  equations: [],
  scaling: 'Wi is λ times the rate of shear or extension, and time is in units of 1/rate.',
  measures: {
    viscosity: { label: 'Stress over rate', definition: 'σ/(η·rate)' },
    shearStress: { label: 'Shear stress', definition: 'σ_xy' },
    N1: { label: 'First difference', definition: 'σ_xx − σ_yy' },
    N2: { label: 'Second difference', definition: 'σ_yy − σ_zz' },
    meanSquareLength: { label: 'Mean square length', definition: '⟨q²⟩' },
    meanCosine: { label: 'Mean bond cosine', definition: '⟨cos θ⟩' },
    meanSquareCosine: { label: 'Mean square cosine', definition: '⟨cos² θ⟩' },
    relaxationRate: { label: 'Relaxation rate', definition: 'τ_d/τ' },
    storageModulus: { label: 'Storage modulus', definition: 'G′' },
    lossModulus: { label: 'Loss modulus', definition: 'G″' },
    thirdHarmonic: { label: 'Third harmonic', definition: 'I_3/I_1' },
  },
  typicalWi: 5,
  defaultMethod: 'homogeneous',
  shape: (values): Motion => ({ gradient: gradientOf(values), focus: { left: -1.5, right: 1.5, bottom: -1, top: 1 } }),
};
