// A ring of the flow v = −k/y toward an axis. The velocity is given, and only the polymer is solved for.
import type { ParameterTable } from '../numerics/parameter';
import type { Box, Geometry, Shape } from './shape';

export interface Sink {
  /** k */
  strength: number;
  box: Box;
  /** The stress is given on the two sides along the flow, as well as where it enters. */
  hasExactSides: boolean;
}

const parameters = {
  exactSides: {
    type: 'switch',
    label: 'Exact stress on the sides',
    help: 'Off, the stress is given at the inflow only, and the lopsided nodes on the sides can cost an order of accuracy.',
    default: true,
  },
} as const satisfies ParameterTable;

const BOX = { left: 1, right: 2, bottom: 1, top: 2 };
const MARGIN = 0.04;

export const sink: Geometry<typeof parameters> = {
  title: 'Sink flow',
  parameters,
  equations: [String.raw`u = 0,\quad v = -2/y`, String.raw`\tau_{yy}^{\text{exact}} = 4\,(1-\beta)/y^2`],
  note: 'The velocity is given, and y is the distance from the sink. The fluid was relaxed far upstream, which makes the exact radial stress the same at every Wi.',
  scaling: 'Wi = λU/L, with L the inner radius and U the speed at the outer one.',
  measures: {
    outletStress: { label: 'Mean outlet stress', definition: 'τ_yy' },
    stressError: { label: 'Error in radial stress', definition: 'Δτ_yy/τ_max' },
    hoopError: { label: 'Error in hoop stress', definition: 'Δτ_zz/τ_max' },
  },
  typicalWi: 1,
  defaultMethod: 'hybrid',
  takesNoOtherMethod: true,
  shape: ({ exactSides }): Shape => ({
    sink: { strength: 2, box: BOX, hasExactSides: exactSides },
    blocks: () => [],
    boundaries: {},
    mirrored: false,
    axisymmetric: true,
    focus: { left: BOX.left - MARGIN, right: BOX.right + MARGIN, bottom: BOX.bottom - MARGIN, top: BOX.top + MARGIN },
    measure: () => ({}),
  }),
};
