// A cylinder of liquid between two discs at x = ±L/2, which part as L = exp t.
import type { ParameterTable } from '../numerics/parameter';
import type { Geometry, Shape } from './shape';

/** At the start, in units of the gap. */
export interface Bridge {
  radius: number;
  /** 1/Ca */
  tension: number;
}

const parameters = {
  radius: {
    type: 'number',
    label: 'Plate radius',
    symbol: 'R',
    help: 'Over the gap at the start. The wider the plates, the more they shear the liquid at first.',
    min: 0.1,
    max: 5,
    step: 0.05,
    default: 3,
  },
  capillary: {
    type: 'number',
    label: 'Capillary number',
    symbol: 'Ca',
    help: 'Viscous stress over surface tension, ηU/χ. The lower it is, the sooner the filament necks.',
    min: 0.1,
    max: 1000,
    step: 0.01,
    logarithmic: true,
    default: 5.43,
  },
} as const satisfies ParameterTable;

/** The picture holds the plates until they are this far apart, at a strain of 2. */
const GAP_IN_VIEW = Math.exp(2);

export const filament: Geometry<typeof parameters> = {
  title: 'Stretched filament',
  parameters,
  equations: [
    String.raw`L = e^{t},\quad \partial_t h = v - u\,\partial_x h`,
    String.raw`\boldsymbol\sigma\cdot\mathbf n = -\kappa\,\mathbf n/\mathrm{Ca}`,
  ],
  note: 'Both plates move, and there is no gravity. Time is the Hencky strain. Pressure is measured from that of the air.',
  scaling: 'Wi is λ times the plates’ rate of strain. L is the gap at the start, and U that rate times L.',
  measures: {
    neckRadius: { label: 'Neck radius', definition: 'R_mid/R_0' },
    force: { label: 'Force on a plate', definition: 'F/(ηUL)' },
    troutonRatio: { label: 'Trouton ratio', definition: 'Tr' },
    neckTroutonRatio: { label: 'Neck’s Trouton ratio', definition: 'Tr' },
    surfaceStress: { label: 'Surface stress', definition: 'τ_xx' },
    innerStress: { label: 'Stress halfway in', definition: 'τ_xx' },
    axisRate: { label: 'Rate at the centre', definition: 'D_xx' },
    volume: { label: 'Volume', definition: 'V/V_0' },
  },
  typicalWi: 8,
  defaultMethod: 'hybrid',
  takesNoOtherMethod: true,
  defaultEnd: 1.6,
  shape({ radius, capillary }): Shape {
    const reach = GAP_IN_VIEW / 2 + radius / 2;
    return {
      bridge: { radius, tension: 1 / capillary },
      blocks: () => [],
      boundaries: {},
      mirrored: true,
      axisymmetric: true,
      focus: { left: -reach, right: reach, bottom: -radius, top: radius },
      measure: () => ({}),
    };
  },
};
