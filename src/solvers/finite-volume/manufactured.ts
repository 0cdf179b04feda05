// Flows that are made to order, between an ellipse and a disc that lies off its centre:
//
//   Ψ = y^m E² D²,      E and D vanishing on the two walls,      p = sin 2x cos y,
//
// with m = 0 in a plane and 2 about an axis. The force that drives them is found by differences.
import type { Point } from '../../geometry/block-mesh';
import { AXES } from '../../geometry/cut-grid';
import { gradedLines, outsideDisc } from '../../geometry/outline';
import type { Shape } from '../../geometry/shape';
import { finish } from '../../numerics/pausable';
import { CellMarch } from './cell-march';
import { CellSpace } from './cell-space';

type Field = (x: number, y: number) => number;

const STEP = 2e-3;
const MOST_SWEEPS = 5000;

const ellipse: Field = (x, y) => 1 - (x / 0.97) ** 2 - (y / 0.71) ** 2;

/** By differences of fourth order. */
function slope(f: Field, axis: number): Field {
  const at = (x: number, y: number, by: number): number => (axis === 0 ? f(x + by, y) : f(x, y + by));
  return (x, y) => (8 * (at(x, y, STEP) - at(x, y, -STEP)) - at(x, y, 2 * STEP) + at(x, y, -2 * STEP)) / (12 * STEP);
}

function flowOf(axisymmetric: boolean, Re: number): { shape: Shape; velocity: Field[] } {
  const centre: Point = [0.13, axisymmetric ? 0 : 0.06];
  const disc: Field = (x, y) => (x - centre[0]) ** 2 + (y - centre[1]) ** 2 - 0.27 ** 2;
  const core: Field = (x, y) => 4 * (ellipse(x, y) * disc(x, y)) ** 2;
  const [alongX, alongY] = AXES.map((axis) => slope(core, axis));
  const velocity: Field[] = axisymmetric
    ? [(x, y) => 2 * core(x, y) + y * alongY(x, y), (x, y) => -y * alongX(x, y)]
    : [alongY, (x, y) => -alongX(x, y)];
  const forceOn = (x: number, y: number, axis: number): number => {
    const own = velocity[axis];
    const [dx, dy] = AXES.map((way) => slope(own, way));
    const hoop = axisymmetric ? dy(x, y) / y - (axis * own(x, y)) / (y * y) : 0;
    const carried = velocity[0](x, y) * dx(x, y) + velocity[1](x, y) * dy(x, y);
    const pressure = axis === 0 ? 2 * Math.cos(2 * x) * Math.cos(y) : -Math.sin(2 * x) * Math.sin(y);
    return Re * carried + pressure - slope(dx, 0)(x, y) - slope(dy, 1)(x, y) - hoop;
  };
  const shape: Shape = {
    blocks: () => [],
    outline: {
      walls: { wall: ellipse, body: outsideDisc(...centre, 0.27) },
      sides: [axisymmetric ? 'axis' : null, null, null, null],
      cells: 32,
      lines: (width) => [
        gradedLines([-1, 1], (x) => width * (1 + 0.3 * x)),
        gradedLines([axisymmetric ? 0 : -0.75, 0.75], () => width),
      ],
    },
    boundaries: { wall: { type: 'wall' }, body: { type: 'wall' }, axis: { type: 'symmetry' } },
    force: (x, y) => [forceOn(x, y, 0), forceOn(x, y, 1)],
    mirrored: axisymmetric,
    axisymmetric,
    focus: { left: -1, right: 1, bottom: -1, top: 1 },
    measure: () => ({}),
  };
  return { shape, velocity };
}

export interface ManufacturedErrors {
  /** Of the velocity at the faces, the cut ones included. */
  largest: number;
  rootMeanSquare: number;
  /** The length of the cells' net fluxes over that of the faces' fluxes. */
  divergence: number;
  smallestFraction: number;
}

export function manufacturedErrors(cells: number, axisymmetric: boolean, Re: number): ManufacturedErrors {
  const { shape, velocity } = flowOf(axisymmetric, Re);
  const fluid = { solventViscosity: 1, modes: [] };
  const space = new CellSpace(shape, shape.outline?.lines(1 / cells) ?? [[], []], false);
  const march = new CellMarch(space, fluid);
  const { flow } = march;
  const driving = { amplitude: 1, nudge: 0 };
  march.adopt(fluid, 0, Re);
  finish(march.settleFlow(driving, 1, 1e-9));
  for (let sweep = 0, change = 1; Re > 0 && change > 1e-8 && sweep < MOST_SWEEPS; sweep++)
    change = march.sweep(driving);
  flow.conserveMass();

  const { grid, size } = space;
  const { state } = flow;
  const errors = AXES.flatMap((axis) =>
    flow.faces.unknowns[axis].map((k) =>
      Math.abs(state[axis * size + k] - velocity[axis](...grid.faceCentre(axis, k))),
    ),
  );
  const fluxAt = (axis: number, k: number): number => grid.areas[axis][k] * state[axis * size + k];
  const lengthOf = (values: number[]): number => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
  const net = grid.cells.map((k) => fluxAt(0, k + 1) - fluxAt(0, k) + fluxAt(1, k + grid.stride) - fluxAt(1, k));
  return {
    largest: errors.reduce((most, error) => Math.max(most, error)),
    rootMeanSquare: lengthOf(errors) / Math.sqrt(errors.length),
    divergence: lengthOf(net) / lengthOf(AXES.flatMap((axis) => flow.faces.unknowns[axis].map((k) => fluxAt(axis, k)))),
    smallestFraction: grid.cells.reduce((least, k) => Math.min(least, grid.fractions[k]), 1),
  };
}
