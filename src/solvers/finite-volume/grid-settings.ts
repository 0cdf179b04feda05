// The settings that every method on a cut grid has.
import type { Outline } from '../../geometry/outline';
import { isMotion, type Shape } from '../../geometry/shape';
import type { Objection, ParameterTable, Values } from '../../numerics/parameter';
import { RESOLUTION, shiftResolution } from '../common-parameters';
import type { Problem } from '../simulation';

export const GRID = {
  resolution: RESOLUTION,
  cells: {
    type: 'number',
    label: 'Cells',
    help: 'The cells in a length L, where they are smallest. Overrides the resolution’s.',
    min: 8,
    max: 512,
    step: 1,
    integer: true,
    expert: true,
  },
} as const satisfies ParameterTable;

export type GridOptions = Values<typeof GRID>;

/** From one resolution to the next. */
const REFINEMENT = 1.5;
const STEPS = { draft: -1, normal: 0, fine: 1 };
/** With one planar mode, this many need about 500 MB. */
const MOST_CELLS = 300_000;

export const cellsOf = ({ outline }: Shape, { cells, resolution }: GridOptions): number =>
  cells ?? Math.round((outline as Outline).cells * REFINEMENT ** STEPS[resolution]);

export const linesOf = (shape: Shape, options: GridOptions, hasLocalSteps = false): [number[], number[]] =>
  (shape.outline as Outline).lines(1 / cellsOf(shape, options), hasLocalSteps);

/** `arrays` is how many numbers the polymer has in a cell. */
export function gridObjection(
  { domain, options }: Problem<GridOptions>,
  name: string,
  arrays: number,
): Objection | undefined {
  if (isMotion(domain) || !domain.outline)
    return { path: 'method.flow', message: `"${name}" needs a geometry with walls. The rheometer takes homogeneous.` };
  const [x, y] = linesOf(domain, options);
  const [count, limit] = [x.length * y.length, Math.round((MOST_CELLS * 18) / (15 + Math.max(3, arrays)))];
  if (count <= limit) return domain.outline.objection?.(1 / cellsOf(domain, options));
  return {
    path: options.cells === undefined ? 'method.resolution' : 'method.cells',
    message: `gives about ${count} cells, and the limit is ${limit} for this fluid. Lower it.`,
  };
}

export function refinedGrid({ domain, options }: Problem<GridOptions>, steps: number): Partial<GridOptions> {
  const { resolution, beyond } = shiftResolution(options.resolution, steps);
  const isNamed = options.cells === undefined && beyond === 0;
  return {
    resolution,
    cells: isNamed ? undefined : Math.round(cellsOf(domain as Shape, options) * REFINEMENT ** steps),
  };
}
