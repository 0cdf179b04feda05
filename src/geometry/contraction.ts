// An abrupt contraction into a channel of half-height 1, and a constriction, which widens again.
import type { Objection, ParameterTable } from '../numerics/parameter';
import { type Block, mirrorImage, type Point } from './block-mesh';
import { AXISYMMETRIC } from './channel';
import type { DevelopedEnd, Geometry, Shape } from './shape';
import { measureVortex, type Step, stepBlocks, stepOutline } from './step';

const parameters = {
  ratio: {
    type: 'number',
    label: 'Ratio',
    help: 'The wide channel’s width over the narrow one’s.',
    min: 1.5,
    max: 16,
    step: 0.5,
    default: 4,
  },
  cornerRadius: {
    type: 'number',
    label: 'Corner radius',
    help: 'In units of L. At 0 the corner is sharp.',
    min: 0,
    max: 1,
    step: 0.05,
    default: 0,
  },
  axisymmetric: AXISYMMETRIC,
} as const satisfies ParameterTable;

const MEASURES = {
  vortexLength: { label: 'Vortex length', definition: 'x_R/L' },
  vortexIntensity: { label: 'Vortex intensity', definition: 'Ψ_R/Q' },
  pressureDrop: { label: 'Pressure drop', definition: 'Δp L/(ηU)' },
};

/** Only an entangled melt has these. */
const MELT_MEASURES = {
  leastRelease: { label: 'Least constraint release', definition: 'min β*wτ_d' },
  greatestRelease: { label: 'Greatest constraint release', definition: 'max β*wτ_d' },
  leastRelaxationRate: { label: 'Least relaxation rate', definition: 'min τ_d/τ' },
};

const NARROW_LENGTH = 40;
const wideLengthOf = (ratio: number): number => 8 + 3 * ratio;

const endOf = (halfWidth: number, axisymmetric: boolean): DevelopedEnd => ({
  type: 'developed',
  along: 'x',
  centre: 0,
  halfWidth,
  meanSpeed: 1 / halfWidth ** (axisymmetric ? 2 : 1),
});

/** A smaller arc would need elements that make the Jacobian useless. */
const SMALLEST_RADIUS = 0.005;

function cornerObjection(cornerRadius: number, largest: number): Objection | undefined {
  if (cornerRadius === 0 || (cornerRadius >= SMALLEST_RADIUS && cornerRadius <= largest)) return undefined;
  return {
    path: 'geometry.cornerRadius',
    message: `must be 0, or from ${SMALLEST_RADIUS} to ${Number(largest.toFixed(3))}, to fit this shape.`,
  };
}

/** The corner's handle is the centre of its arc. */
const stepHandles = (ratio: number, radius: number, x: number): Record<string, Point> => ({
  ratio: [x - 2, ratio],
  cornerRadius: [x + radius, 1 + radius],
});

export const contraction: Geometry<typeof parameters> = {
  title: 'Contraction',
  parameters,
  equations: [],
  scaling: 'Wi = λU/L, with U the mean speed and L the half-height or radius of the narrow channel.',
  measures: { ...MEASURES, couetteCorrection: { label: 'Couette correction', definition: 'C' }, ...MELT_MEASURES },
  typicalWi: 3,
  handles: ({ ratio, cornerRadius }) => stepHandles(ratio, cornerRadius, 0),
  objection: ({ ratio, cornerRadius }) => cornerObjection(cornerRadius, 0.8 * (ratio - 1)),
  shape({ ratio, cornerRadius, axisymmetric }): Shape {
    const step: Step = {
      ratio,
      cornerRadius,
      wideLength: wideLengthOf(ratio),
      narrowLength: NARROW_LENGTH,
      narrowEnd: 'narrow',
    };
    return {
      blocks: (request) => stepBlocks(step, request),
      outline: stepOutline(step, [0, Infinity], [-step.wideLength, NARROW_LENGTH], 'narrow', axisymmetric),
      step,
      boundaries: {
        axis: { type: 'symmetry' },
        wide: endOf(ratio, axisymmetric),
        narrow: endOf(1, axisymmetric),
        wall: { type: 'wall' },
      },
      mirrored: true,
      axisymmetric,
      focus: { left: -1.75 * ratio, right: 1.25 * ratio, bottom: -ratio, top: ratio },
      hasCorner: true,
      singularities: cornerRadius > 0 ? [] : [[0, 1]],
      measure(instruments) {
        const { length, intensity } = measureVortex(instruments, step, 0, -1);
        const pressure = (x: number): number => instruments.at([x, 0]).p;
        /** The developed gradient on one side, and the pressure that it extrapolates to at the step. */
        const developed = (far: number, near: number) => {
          const gradient = (pressure(far) - pressure(near)) / (near - far);
          return { gradient, atStep: pressure(near) + gradient * near };
        };
        const before = developed(-step.wideLength, -0.75 * step.wideLength);
        const behind = developed(0.9 * NARROW_LENGTH, 0.6 * NARROW_LENGTH);
        const wallStress = behind.gradient / (axisymmetric ? 2 : 1);
        return {
          vortexLength: length,
          vortexIntensity: intensity,
          pressureDrop: pressure(-step.wideLength) - pressure(NARROW_LENGTH),
          couetteCorrection: Math.abs(wallStress) > 1e-4 ? (before.atStep - behind.atStep) / (2 * wallStress) : 0,
        };
      },
    };
  },
};

const constrictionParameters = {
  ...parameters,
  cornerRadius: { ...parameters.cornerRadius, default: 0.25 },
  length: { type: 'number', label: 'Throat length', help: 'In units of L.', min: 0.5, max: 10, step: 0.1, default: 2 },
} as const satisfies ParameterTable;

export const constriction: Geometry<typeof constrictionParameters> = {
  title: 'Constriction',
  parameters: constrictionParameters,
  equations: [],
  scaling: 'Wi = λU/L, with U the mean speed and L the half-height or radius of the throat.',
  measures: {
    ...MEASURES,
    downstreamVortexLength: { label: 'Downstream vortex length', definition: 'x_D/L' },
    ...MELT_MEASURES,
  },
  typicalWi: 3,
  handles: ({ ratio, cornerRadius, length }) => ({
    ...stepHandles(ratio, cornerRadius, -length / 2),
    length: [length / 2, -(1 + ratio) / 2],
  }),
  objection: ({ ratio, cornerRadius, length }) =>
    cornerObjection(cornerRadius, Math.min(0.8 * (ratio - 1), length / 2)),
  shape({ ratio, cornerRadius, axisymmetric, length }): Shape {
    const half = length / 2;
    const step: Step = { ratio, cornerRadius, wideLength: wideLengthOf(ratio), narrowLength: half, narrowEnd: null };
    const centred = (block: Block): Block => ({
      ...block,
      map(s, t) {
        const [x, y] = block.map(s, t);
        return [x - half, y];
      },
    });
    return {
      blocks: (request) =>
        stepBlocks(step, request)
          .map(centred)
          .flatMap((block) => [block, mirrorImage(block, 'x')]),
      outline: stepOutline(
        step,
        [-half, half],
        [-half - step.wideLength, half + step.wideLength],
        'wide',
        axisymmetric,
      ),
      boundaries: { axis: { type: 'symmetry' }, wide: endOf(ratio, axisymmetric), wall: { type: 'wall' } },
      mirrored: true,
      axisymmetric,
      focus: { left: -1.5 * ratio - half, right: 1.5 * ratio + half, bottom: -ratio, top: ratio },
      hasCorner: true,
      singularities:
        cornerRadius > 0
          ? []
          : [
              [-half, 1],
              [half, 1],
            ],
      measure(instruments) {
        const before = measureVortex(instruments, step, -half, -1);
        const end = half + step.wideLength;
        return {
          pressureDrop: instruments.at([-end, 0]).p - instruments.at([end, 0]).p,
          vortexLength: before.length,
          vortexIntensity: before.intensity,
          downstreamVortexLength: measureVortex(instruments, step, half, 1).length,
        };
      },
    };
  },
};
