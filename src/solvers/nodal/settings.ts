// The settings of the nodal method, and the grid that they give a cross-section.
import type { DifferentialFluid } from '../../fluids/differential/fluid';
import type { CrossSection } from '../../geometry/section';
import { type PoissonProblem, STENCILS } from '../../numerics/nodal/problem';
import type { ParameterTable, Values } from '../../numerics/parameter';
import { RESOLUTION } from '../common-parameters';

export const NODAL = {
  resolution: { ...RESOLUTION, help: 'Each step halves the spacing of the grid.' },
  stencil: {
    type: 'choice',
    label: 'Wall stencil',
    help: 'Both give the speed to second order. Only Shortley–Weller does so for the shear at the wall.',
    choices: STENCILS,
    default: 'shortley-weller',
  },
  levels: {
    type: 'number',
    label: 'Refined levels',
    help: 'Levels of patches along the walls, each finer than the last.',
    min: 0,
    max: 4,
    step: 1,
    integer: true,
    default: 2,
  },
  ratio: {
    type: 'number',
    label: 'Refinement ratio',
    help: 'How much finer each level is: 2 or 4.',
    min: 2,
    max: 4,
    step: 2,
    integer: true,
    default: 2,
    expert: true,
  },
  cells: {
    type: 'number',
    label: 'Cells',
    help: 'Base cells along the side of a square of the duct’s area; more in a narrow duct. Overrides the resolution’s.',
    min: 8,
    max: 512,
    step: 1,
    integer: true,
    expert: true,
  },
  study: {
    type: 'switch',
    label: 'Chart the paper’s 3-D test',
    help: 'Also solves for a point charge in a sphere on three grids, and plots the errors of both stencils.',
    default: false,
  },
} as const satisfies ParameterTable;

export type NodalOptions = Values<typeof NODAL>;

const CELLS = { draft: 16, normal: 32, fine: 64 };
/** Multigrid's last grid has from this many `cells` to twice as many. */
const BOTTOM_CELLS = 8;
/** The side that `cells` divides is at most this many hydraulic diameters. */
const MOST_DIAMETERS = 2;

/** With a constant viscosity and no second normal stress difference, the flow along any duct is a Newtonian one's. */
export const hasNewtonianProfile = ({ modes, thinning, needsMolecules }: DifferentialFluid): boolean =>
  !thinning && !needsMolecules && modes.every(({ law }) => law.isHookean);

export const cellsOf = ({ cells, resolution }: NodalOptions): number => cells ?? CELLS[resolution];

export const hydraulicDiameterOf = ({ area, perimeter }: CrossSection): number => (4 * area) / perimeter;

/** It is centred on the section, and clears its walls. */
export function baseGridOf(
  section: CrossSection,
  options: NodalOptions,
): Pick<PoissonProblem, 'origin' | 'cells' | 'spacing' | 'coarsenings'> {
  const count = cellsOf(options);
  const spacing = Math.min(Math.sqrt(section.area), MOST_DIAMETERS * hydraulicDiameterOf(section)) / count;
  const coarsenings = Math.floor(Math.log2(count / BOTTOM_CELLS));
  const unit = 2 ** (coarsenings + 1);
  const { left, right, bottom, top } = section.box;
  const [columns, rows] = [right - left, top - bottom].map((side) => unit * Math.ceil((side / spacing + 1) / unit));
  const origin = [(left + right - columns * spacing) / 2, (bottom + top - rows * spacing) / 2, 0] as const;
  return { origin, cells: [columns, rows, 0], spacing, coarsenings };
}
