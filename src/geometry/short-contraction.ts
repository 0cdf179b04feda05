// The contraction of Trebotich, Colella and Miller (2005): a box of square cells, with the step half a width
// from the inlet and an open outlet. They do not give its length.
import type { ParameterTable } from '../numerics/parameter';
import { gradedLines } from './outline';
import type { Boundary, Geometry, Shape } from './shape';
import { measureVortex, type Step, stepOutline } from './step';

const LENGTH = {
  type: 'number',
  help: 'In units of L. Left out, it is the wide channel’s half-height.',
  min: 1,
  max: 20,
  step: 0.5,
} as const;

const parameters = {
  ratio: {
    type: 'number',
    label: 'Ratio',
    help: 'The wide channel’s width over the narrow one’s.',
    min: 1.5,
    max: 8,
    step: 0.5,
    default: 4,
  },
  upstream: { ...LENGTH, label: 'Wide length' },
  downstream: { ...LENGTH, label: 'Narrow length' },
  inflow: {
    type: 'choice',
    label: 'Inflow',
    help: 'A uniform stream of relaxed fluid, or developed flow with its stress.',
    choices: ['plug', 'developed'],
    default: 'plug',
  },
} as const satisfies ParameterTable;

/** Across the wide channel at `normal` resolution. */
const CELLS_ACROSS = 192;

export const shortContraction: Geometry<typeof parameters> = {
  title: 'Short contraction',
  parameters,
  equations: [],
  scaling: 'Wi = λU/L, with U the mean speed and L the half-height of the narrow channel.',
  measures: {
    centreSpeed: { label: 'Centre speed', definition: 'u_0/U' },
    pressureDrop: { label: 'Pressure drop', definition: 'Δp L/(ηU)' },
    vortexLength: { label: 'Vortex length', definition: 'x_R/L' },
    // Of the Lax–Wendroff method only.
    elasticMach: { label: 'Elastic Mach number', definition: 'Ma' },
    elasticShare: { label: 'Elastic share α', definition: 'α' },
    timeStep: { label: 'Time step', definition: 'Δt' },
  },
  typicalWi: 3,
  defaultMethod: 'finite-volume',
  handles: ({ ratio, upstream = ratio }) => ({ ratio: [-upstream / 2, ratio] }),
  shape({ ratio, upstream = ratio, downstream = ratio, inflow }): Shape {
    const step: Step = { ratio, cornerRadius: 0, wideLength: upstream, narrowLength: downstream, narrowEnd: 'narrow' };
    const end = { type: 'developed', along: 'x', centre: 0 } as const;
    const wide: Boundary =
      inflow === 'plug'
        ? { type: 'stream', velocity: () => [1 / ratio, 0] }
        : { ...end, halfWidth: ratio, meanSpeed: 1 / ratio };
    return {
      blocks: () => [],
      needsGrid: true,
      outline: {
        ...stepOutline(step, [0, Infinity], [-upstream, downstream], 'narrow'),
        cells: CELLS_ACROSS / (2 * ratio),
        lines: (width) => [
          gradedLines([-upstream, 0, downstream], () => width),
          gradedLines([0, 1, ratio], () => width),
        ],
      },
      boundaries: {
        axis: { type: 'symmetry' },
        wide,
        narrow: { ...end, halfWidth: 1, meanSpeed: 1, isOpen: true },
        wall: { type: 'wall' },
      },
      mirrored: true,
      axisymmetric: false,
      focus: { left: -upstream, right: downstream, bottom: -ratio, top: ratio },
      hasCorner: true,
      singularities: [[0, 1], ...(inflow === 'plug' ? [[-upstream, ratio] as const] : [])],
      measure: (instruments) => ({
        centreSpeed: instruments.at([0, 0]).u,
        pressureDrop: instruments.at([-upstream, 0]).p - instruments.at([downstream, 0]).p,
        // Behind a plug the walls may slip, and the flow then has no point of separation.
        ...(inflow === 'developed' && { vortexLength: measureVortex(instruments, step, 0, -1).length }),
      }),
    };
  },
};
