// The flows with exact solutions in Kondaxakis and Tsangaris (2003, §5.1–5.4), and a stenosis of our own.
import { type Block, between, type Point, rectangle } from '../../geometry/block-mesh';
import { evenBreaks } from '../../geometry/grading';
import type { Shape } from '../../geometry/shape';

export interface ExactFlow {
  shape: Shape;
  velocity: (x: number, y: number) => Point;
  Re: number;
  hasAdvection: boolean;
}

const GIVEN = ['given', 'given', 'given', 'given'] as const;

/** Enough of a shape to solve in. These are never pictured. */
const shapeOf = (blocks: Block[], boundaries: Shape['boundaries'], axisymmetric = false): Shape => ({
  blocks: () => blocks,
  boundaries,
  mirrored: false,
  axisymmetric,
  focus: { left: 0, right: 1, bottom: 0, top: 1 },
  measure: () => ({}),
});

function exactFlow(blocks: Block[], velocity: ExactFlow['velocity'], Re: number, hasAdvection: boolean): ExactFlow {
  const shape = shapeOf(blocks, { axis: { type: 'symmetry' }, given: { type: 'stream', velocity } });
  return { shape, velocity, Re, hasAdvection };
}

/** At t = 0. The velocity decays as exp(−2t), and the pressure as its square. */
export const taylorGreen = (): ExactFlow =>
  exactFlow(
    [rectangle(evenBreaks(0, Math.PI, 2), evenBreaks(0, Math.PI, 2), GIVEN)],
    (x, y) => [-Math.cos(x) * Math.sin(y), Math.sin(x) * Math.cos(y)],
    1,
    true,
  );

export const taylorGreenPressure = (x: number, y: number): number => -(Math.cos(2 * x) + Math.cos(2 * y)) / 4;

/** Creeping flow in half of a wedge, with a flux of 2 through the whole. */
export function hamel(degrees: number): ExactFlow {
  const angle = (degrees * Math.PI) / 180;
  const scale = 2 / (Math.sin(2 * angle) - 2 * angle * Math.cos(2 * angle));
  const wedge: Block = {
    map: (x, share) => [x, share * x * Math.tan(angle)],
    s: [1, 1.5],
    t: [0, 1],
    boundaries: ['axis', 'given', 'given', 'given'],
  };
  const velocity = (x: number, y: number): Point => {
    const squared = x * x + y * y;
    const rate = (scale * ((x * x - y * y) / squared - Math.cos(2 * angle))) / squared;
    return [rate * x, rate * y];
  };
  return exactFlow([wedge], velocity, 1, false);
}

const RADIUS = 0.25;
/** From the cylinder's centre to the wall. */
const DISTANCE = 0.5;

/** The wall slides at speed 1 and the cylinder turns at rate 2. The paper's a₂ and a₃ lack the factor 2 that no slip needs. */
function wannierVelocity(x: number, y: number): Point {
  const d = DISTANCE;
  const s = Math.sqrt(d * d - RADIUS ** 2);
  const a0 = 1 / Math.log((d + s) / (d - s));
  const k = a0 + RADIUS ** 2 / s;
  const [a1, a2, a3] = [-d * k, 2 * (d + s) * k, 2 * (d - s) * k];
  const [y1, y2] = [y + d, 2 * (y + d)];
  const [above, below] = [s + y1, s - y1];
  const [k1, k2] = [x * x + above ** 2, x * x + below ** 2];
  const u =
    1 -
    2 * (a1 + a0 * y1) * (above / k1 + below / k2) -
    a0 * Math.log(k1 / k2) -
    (a2 / k1) * (s + y2 - (above ** 2 * y2) / k1) -
    (a3 / k2) * (s - y2 + (below ** 2 * y2) / k2);
  const v =
    ((2 * x) / (k1 * k2)) * (a1 + a0 * y1) * (k2 - k1) - x * y2 * ((a2 * above) / k1 ** 2 + (a3 * below) / k2 ** 2);
  return [u, v];
}

/** Creeping flow past a cylinder beside a wall: eight curved elements round it, and twenty rectangles. */
export function wannier(): ExactFlow {
  const [left, middle, right] = [[-1.5, -1, -0.5], evenBreaks(-0.5, 0.5, 2), [0.5, 1.5, 3]];
  const upper = [0.5, 1.5, 2.5];
  const ring = [0, 1, 2, 3].map((quarter): Block => {
    const [cos, sin] = [Math.cos((quarter * Math.PI) / 2), Math.sin((quarter * Math.PI) / 2)];
    return {
      map(outward, along) {
        const x = between(RADIUS * Math.cos((along * Math.PI) / 4), DISTANCE, outward);
        const y = between(RADIUS * Math.sin((along * Math.PI) / 4), DISTANCE * along, outward);
        return [cos * x - sin * y, sin * x + cos * y];
      },
      s: [0, 1],
      t: [-1, 0, 1],
      boundaries: [null, quarter === 3 ? 'given' : null, null, 'given'],
    };
  });
  const blocks = [
    ...ring,
    rectangle(left, middle, ['given', null, null, 'given']),
    rectangle(right, middle, ['given', 'given', null, null]),
    rectangle([...left, 0, ...right], upper, [null, 'given', 'given', 'given']),
  ];
  return exactFlow(blocks, wannierVelocity, 1, false);
}

/** The wake of a grid. The paper misprints exp(λx) in u as exp(x). */
export function kovasznay(): ExactFlow {
  const Re = 40;
  const decay = Re / 2 - Math.hypot(Re / 2, 2 * Math.PI);
  const velocity = (x: number, y: number): Point => [
    1 - Math.exp(decay * x) * Math.cos(2 * Math.PI * y),
    (decay / (2 * Math.PI)) * Math.exp(decay * x) * Math.sin(2 * Math.PI * y),
  ];
  return exactFlow([rectangle(evenBreaks(-0.5, 1, 4), evenBreaks(-0.5, 1.5, 4), GIVEN)], velocity, Re, true);
}

/** A cosine that takes a third off the radius, between x = 2 and 6. */
export const stenosisRadius = (x: number): number =>
  Math.abs(x - 4) < 2 ? 1 - (1 + Math.cos((Math.PI * (x - 4)) / 2)) / 6 : 1;

/** The paper's inflow 1 − y², outlet and number of elements. It does not give its wall. */
export function stenosis(): Shape {
  const pipe: Block = {
    map: (x, share) => [x, share * stenosisRadius(x)],
    s: [0, 2, 3, 4, 5, 6, 7.5, 9, 11, 13.5, 16, 19, 22, 25.73],
    t: [0, 1],
    boundaries: ['axis', 'outlet', 'wall', 'inlet'],
  };
  const end = { type: 'developed', along: 'x', centre: 0, halfWidth: 1, meanSpeed: 1 / 2 } as const;
  return shapeOf(
    [pipe],
    { axis: { type: 'symmetry' }, inlet: end, outlet: { ...end, isInWake: true }, wall: { type: 'wall' } },
    true,
  );
}
