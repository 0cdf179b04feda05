// A solved contraction from end to end: the three elements, and the developed flow that they join smoothly on each side.
import type { Point } from '../../geometry/block-mesh';
import type { Instruments } from '../../geometry/instruments';
import type { Box } from '../../geometry/shape';
import { chebyshevPoints } from '../../numerics/chebyshev';
import type { Kinematics } from '../derived-fields';
import { developedAt, type Lattice, type Orders, type SolvedElement, streamOn } from './elements';
import { linearPressure, type Pressure, pressureOn, pressuresOf } from './pressure';
import type { Step } from './settings';

/** An element, or the developed flow that continues one. */
export interface Patch extends Box {
  element: SolvedElement;
  isDeveloped: boolean;
  pressure: Pressure;
}

/** Lattices for looking have this many intervals between neighbouring extrema. */
export const SUBDIVISIONS = 3;
const DEVELOPED_INTERVALS = 24;

export function latticeOf({ left, right, bottom, top, element, isDeveloped }: Patch): Lattice {
  return {
    x: chebyshevPoints(left, right, isDeveloped ? DEVELOPED_INTERVALS : SUBDIVISIONS * element.alongX.degree),
    y: chebyshevPoints(bottom, top, SUBDIVISIONS * element.alongY.degree),
  };
}

function derivativeOn({ element, isDeveloped }: Patch, lattice: Lattice, orders: Orders): Float64Array {
  if (!isDeveloped) return streamOn(element, lattice, orders);
  return Float64Array.from(lattice.y.flatMap((y) => lattice.x.map(() => developedAt(element.halfHeight, y, orders))));
}

export function kinematicsOn(patch: Patch, lattice: Lattice): Kinematics {
  const of = (inX: number, inY: number, sign = 1): Float64Array =>
    derivativeOn(patch, lattice, [inX, inY]).map((value) => sign * value);
  const gradientXX = of(1, 1);
  return {
    streamFunction: of(0, 0),
    velocityX: of(0, 1),
    velocityY: of(1, 0, -1),
    gradientXX,
    gradientXY: of(0, 2),
    gradientYX: of(2, 0, -1),
    gradientYY: gradientXX.map((value) => -value),
    pressure: pressureOn(patch.pressure, patch, lattice),
  };
}

function patchesOf(elements: readonly SolvedElement[], { wideLength, narrowLength }: Step): Patch[] {
  const { pressures, drop } = pressuresOf(elements);
  const solved = elements.map((element, e): Patch => {
    const { alongX, alongY } = element;
    return {
      left: alongX.from,
      right: alongX.to,
      bottom: alongY.from,
      top: alongY.to,
      element,
      isDeveloped: false,
      pressure: pressures[e],
    };
  });
  const developed = solved.map((patch): Patch => {
    const isWide = patch.left < 0;
    const [left, right] = isWide ? [-wideLength, patch.left] : [patch.right, narrowLength];
    const loss = (3 * (right - left)) / patch.element.halfHeight ** 3;
    return {
      ...patch,
      left,
      right,
      isDeveloped: true,
      pressure: isWide ? linearPressure(loss, 0) : linearPressure(-drop, -drop - loss),
    };
  });
  const patches = [...solved, ...developed];
  const areaOf = ({ left, right, bottom, top }: Box): number => (right - left) * (top - bottom);
  const area = patches.reduce((sum, patch) => sum + areaOf(patch), 0);
  const mean = patches.reduce((sum, patch) => sum + areaOf(patch) * patch.pressure.entries[0], 0) / area;
  for (const { pressure } of patches) pressure.entries[0] -= mean;
  return patches;
}

function unasked(): never {
  throw new Error('The contraction has no measure that needs a force or an integral');
}

export class StreamFlow {
  readonly patches: Patch[];
  /** ψ on the lattice of element I, where the eddies are. */
  private readonly beforeStep: { point: Point; stream: number }[];

  constructor(
    elements: readonly SolvedElement[],
    private readonly step: Step,
  ) {
    this.patches = patchesOf(elements, step);
    const lattice = latticeOf(this.patches[0]);
    const stream = streamOn(elements[0], lattice);
    this.beforeStep = lattice.y.flatMap((y, r) =>
      lattice.x.map((x, q) => ({ point: [x, y] as const, stream: stream[r * lattice.x.length + q] })),
    );
  }

  /** At one point with y ≥ 0. Undefined outside the fluid. */
  at([x, y]: Point): Kinematics | undefined {
    const patch = this.patches.find(
      ({ left, right, bottom, top }) => x >= left && x <= right && y >= bottom && y <= top,
    );
    return patch && kinematicsOn(patch, { x: [x], y: [y] });
  }

  /** How far ψ passes the wall's value on the lower half of the step. Stokes flow has no eddy there. */
  lipOvershoot(): number {
    return this.extreme(1, (point) => !this.isByCorner(point)).stream - 1;
  }

  instruments(): Instruments {
    const inside = (point: Point): Kinematics => {
      const local = this.at(point);
      if (!local) throw new Error(`A measure asks for the flow at (${point.join(', ')}), which is outside the fluid`);
      return local;
    };
    return {
      Wi: 0,
      Re: 0,
      at(point) {
        const {
          velocityX: [u],
          velocityY: [v],
          pressure: [p],
          gradientXX: [ux],
          gradientXY: [uy],
          gradientYX: [vx],
        } = inside(point);
        return { u, v, p, ux, uy, vx, vy: -ux };
      },
      streamFunctionAt: (point) => inside(point).streamFunction[0],
      // At low degrees the overshoot by the lip is the greater, and must not be taken for the corner's eddy.
      streamExtreme: (sign, within = () => true) =>
        this.extreme(sign, (point) => within(point) && this.isByCorner(point)).point,
      force: unasked,
      integral: unasked,
      drivingGradient: () => 0,
    };
  }

  private isByCorner([, y]: Point): boolean {
    return y > (1 + this.step.ratio) / 2;
  }

  private extreme(sign: number, within: (point: Point) => boolean): { point: Point; stream: number } {
    return this.beforeStep
      .filter(({ point }) => within(point))
      .reduce((best, other) => (sign * other.stream > sign * best.stream ? other : best));
  }
}
