// A manufactured Oldroyd-B solution (Roache 2002) on curved elements, to measure convergence.
//
// Smooth u, p and ψ = log c are chosen, and the sources that make them a solution are subtracted
// from the discrete residual. The sources come from the textbook equation for c itself and from
// finite differences, and so share nothing with the law that they test.
import type { Tensor } from '../../fluids/differential/fluid';
import { oldroydB } from '../../fluids/differential/models/oldroyd-b';
import { Polymer } from '../../fluids/differential/polymer';
import type { Point } from '../../geometry/block-mesh';
import { evenBreaks } from '../../geometry/grading';
import type { Shape } from '../../geometry/shape';
import { Newton, type NonlinearSystem } from '../../numerics/newton';
import { finish } from '../../numerics/pausable';
import { FieldReader } from './field-reader';
import { FlowSystem } from './flow-system';
import { createGrid } from './grid';
import { P, U, V } from './state-layout';

const BETA = 0.4;
const WI = 0.7;
const RE = 2;

type VectorField = (x: number, y: number) => readonly number[];

/** Divergence-free, with rotation and extension, and entering through two sides. */
const velocity = (x: number, y: number): Point => [
  1 + 0.4 * Math.sin(x) * Math.cos(y),
  0.5 - 0.4 * Math.cos(x) * Math.sin(y),
];
const pressure = (x: number, y: number): number => Math.sin(x + 0.5 * y);
const logConformation = (x: number, y: number): Tensor => [
  0.9 * Math.sin(x + y),
  0.6 * Math.cos(x - y),
  -0.5 * Math.sin(x * y),
];

/** ∂f/∂x and ∂f/∂y, by sixth-order differences. */
function gradient(f: VectorField, x: number, y: number): number[][] {
  const h = 0.01;
  return [
    [h, 0],
    [0, h],
  ].map(([dx, dy]) =>
    f(x, y).map(
      (_, i) =>
        [45, -9, 1].reduce(
          (sum, weight, k) =>
            sum + weight * (f(x + (k + 1) * dx, y + (k + 1) * dy)[i] - f(x - (k + 1) * dx, y - (k + 1) * dy)[i]),
          0,
        ) /
        (60 * h),
    ),
  );
}

/** Rᵀ T R for the rotation R through `angle`. */
function turn([xx, xy, yy]: readonly number[], angle: number): Tensor {
  const c = Math.cos(angle);
  const s = Math.sin(angle);
  return [
    c * c * xx + 2 * c * s * xy + s * s * yy,
    c * s * (yy - xx) + (c * c - s * s) * xy,
    s * s * xx - 2 * c * s * xy + c * c * yy,
  ];
}

function principalAxes(x: number, y: number): { angle: number; first: number; second: number } {
  const psi = logConformation(x, y);
  const angle = Math.atan2(2 * psi[1], psi[0] - psi[2]) / 2;
  const [first, , second] = turn(psi, angle);
  return { angle, first, second };
}

function conformation(x: number, y: number): Tensor {
  const { angle, first, second } = principalAxes(x, y);
  return turn([Math.exp(first), 0, Math.exp(second)], -angle);
}

function totalStress(x: number, y: number): Tensor {
  const [[ux, vx], [uy, vy]] = gradient(velocity, x, y);
  const [xx, xy, yy] = conformation(x, y);
  const modulus = (1 - BETA) / WI;
  const p = pressure(x, y);
  return [
    2 * BETA * ux + modulus * (xx - 1) - p,
    BETA * (uy + vx) + modulus * xy,
    2 * BETA * vy + modulus * (yy - 1) - p,
  ];
}

/** What each equation leaves over at the exact solution, in the order of the state. */
function sources(x: number, y: number): number[] {
  const [u, v] = velocity(x, y);
  const [[ux, vx], [uy, vy]] = gradient(velocity, x, y);
  const [alongX, alongY] = gradient(totalStress, x, y);
  const [xx, xy, yy] = conformation(x, y);
  const rateOfC = [
    2 * (ux * xx + uy * xy) - (xx - 1) / WI,
    vx * xx + uy * yy - xy / WI,
    2 * (vx * xy + vy * yy) - (yy - 1) / WI,
  ];
  // The derivative of the logarithm, in the principal axes (Daleckii and Krein).
  const { angle, first, second } = principalAxes(x, y);
  const [along, between, across] = turn(rateOfC, angle);
  const dividedDifference = (first - second) / (Math.exp(first) - Math.exp(second));
  const rateOfPsi = turn([along * Math.exp(-first), between * dividedDifference, across * Math.exp(-second)], -angle);
  const [psiX, psiY] = gradient(logConformation, x, y);
  return [
    RE * (u * ux + v * uy) - alongX[0] - alongY[1],
    RE * (u * vx + v * vy) - alongX[1] - alongY[2],
    0,
    ...rateOfPsi.map((rate, c) => rate - u * psiX[c] - v * psiY[c]),
  ];
}

/** A sector of an annulus with a wavy inside, in `cells` by `cells` elements. */
export function manufacturedSystem(degree: number, cells = 2, weakShare?: number): FlowSystem {
  const breaks = evenBreaks(0, 1, cells);
  const map = (s: number, t: number): Point => {
    const radius = 1 + s + 0.04 * Math.sin(Math.PI * s) * Math.sin(Math.PI * t);
    return [radius * Math.cos(0.8 * t), radius * Math.sin(0.8 * t)];
  };
  const shape: Shape = {
    blocks: () => [{ map, s: breaks, t: breaks, boundaries: ['rim', 'rim', 'rim', 'rim'] }],
    boundaries: { rim: { type: 'stream', velocity, logConformation } },
    mirrored: false,
    axisymmetric: false,
    focus: { left: 0, right: 2, bottom: 0, top: 2 },
    measure: () => ({}),
  };
  const polymer = new Polymer(oldroydB.fluid({ beta: BETA }), 'log-conformation', false);
  return new FlowSystem(createGrid(shape.blocks({ size: 1, Re: RE }), degree, shape), shape, polymer, RE, weakShare);
}

/** The root-mean-square errors of the discrete solution, found from a polymer at rest. */
export function manufacturedErrors(
  degree: number,
  cells?: number,
): Record<'velocity' | 'pressure' | 'polymer', number> {
  const system = manufacturedSystem(degree, cells);
  const { grid, layout, size } = system;
  const { weight, metric } = grid.cells;
  const load = system.loadOf(sources);
  const forced: NonlinearSystem = {
    size,
    residual(out, state, Wi) {
      system.residual(out, state, Wi);
      for (let i = 0; i < size; i++) out[i] -= load[i];
    },
    factor: (state, Wi) => system.factor(state, Wi),
    solve: (values) => system.solve(values),
    nonlinearity: (Wi) => system.nonlinearity(Wi),
  };
  const guess = new Float64Array(size);
  layout.part(guess, U).set(grid.x.map((x, node) => velocity(x, grid.y[node])[0]));
  layout.part(guess, V).set(grid.x.map((x, node) => velocity(x, grid.y[node])[1]));
  system.impose({ state: guess, Wi: WI });
  const state = finish(new Newton(forced).solve(guess, WI, 1e-11));
  if (typeof state === 'string') throw new Error(`The manufactured problem ${state} at degree ${degree}.`);

  const mean = (values: Float64Array): number =>
    values.reduce((sum, value, q) => sum + weight[q] * value, 0) / weight.reduce((a, b) => a + b);
  const errorOf = (field: number, exact: (x: number, y: number) => number): Float64Array =>
    new FieldReader(grid, layout).gauss.values(state, field).map((value, q) => value - exact(metric.x[q], metric.y[q]));
  const norm = (errors: Float64Array[]): number =>
    Math.sqrt(errors.reduce((sum, error) => sum + mean(error.map((e) => e * e)), 0));
  const pressureError = errorOf(P, pressure);
  const level = mean(pressureError);
  return {
    velocity: norm([U, V].map((field) => errorOf(field, (x, y) => velocity(x, y)[field]))),
    pressure: norm([pressureError.map((error) => error - level)]),
    polymer: norm(layout.polymer.map((field, c) => errorOf(field, (x, y) => logConformation(x, y)[c] / WI))),
  };
}
