// Plots of the method's own: the paper's two traces of stress, the passes of a step, and a cell's determinant.
import type { Point } from '../../geometry/block-mesh';
import { type CellReader, POLYMER } from '../finite-volume/cell-reader';
import { HOOP, UX, UY, VX, VY } from '../finite-volume/kinematics';
import type { Chart } from '../simulation';
import type { Iteration } from './iteration';

/** The radii of the paper's Figure 3, and a stretch of x about the step. */
const TRACES = [1, 0.064];
const SPAN = [-4, 12];

/** Of the state last read, in a shape with a step. */
export function stressTraces(reader: CellReader): Chart[] {
  const { grid, shape } = reader.space;
  if (!('wide' in shape.boundaries)) return [];
  const x = grid.lines[0].filter((line) => line >= SPAN[0] && line <= SPAN[1]);
  const stressAt = (point: Point): number | null => {
    const k = grid.cellAt(point);
    return k === undefined ? null : reader.valueAt(reader.stencilAt(point, k), POLYMER);
  };
  return TRACES.map((y, n) => ({
    name: n === 0 ? 'corner-stress' : 'axis-stress',
    title: n === 0 ? 'Stress through the corner' : 'Stress near the axis',
    xAxis: { label: 'x/L' },
    yAxis: { label: 'τ_xx L/(ηU)' },
    x,
    series: [{ label: `y = ${y}`, y: x.map((place) => stressAt([place, y])) }],
  }));
}

export function passesChart({ changes }: Iteration): Chart {
  return {
    name: 'passes',
    title: 'Last step',
    xAxis: { label: 'pass' },
    yAxis: { label: 'change', isLogarithmic: true },
    x: changes.map((_, n) => n + 1),
    series: (['stress', 'flow'] as const).map((label) => ({
      label,
      y: changes.map((change) => (change[label] > 0 && change[label] < Infinity ? change[label] : null)),
    })),
  };
}

const STEP_FACTORS = Array.from({ length: 49 }, (_, n) => 10 ** (n / 16));
/** The plot ends soon after the matrix has turned singular. */
const LEAST_SHOWN = -0.25;

/** That of the 3 × 3 system and the scalar together, from the step that cell k last took to far longer ones. */
export function determinantChart({ space, gradient, local }: Iteration, k: number): Chart[] {
  const { memory } = local.material;
  const [ux, uy, vx, vy, hoop] = [UX, UY, VX, VY, HOOP].map((part) => space.view(space.part(gradient, part))[k]);
  const x = STEP_FACTORS.map((factor) => factor / space.view(local.rates)[k]);
  const y = x.map((step) => {
    const share = 1 / (1 / memory + 1 / step);
    const middle = 1 + share * hoop;
    return middle * (middle ** 2 - share ** 2 * ((ux - vy) ** 2 + 4 * uy * vx)) * (1 - 2 * share * hoop);
  });
  if (memory === 0 || ![...x, ...y].every(Number.isFinite)) return [];
  const end = y.findIndex((value) => value < LEAST_SHOWN);
  return [
    {
      name: 'determinant',
      title: 'This cell’s determinant, from its own step up',
      xAxis: { label: 'Δt', isLogarithmic: true },
      yAxis: { label: 'det/(1 + λ/Δt)⁴' },
      x,
      series: [{ label: 'singular at 0', y: y.map((value, n) => (end < 0 || n <= end ? value : null)) }],
    },
  ];
}
