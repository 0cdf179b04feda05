// The Stokes problem of Verbeeten (1996, 4.1 to 4.4), on [−1, 1]² or in the pipe 0 ≤ y ≤ 1:
//
//   u = (1 − y², 0),      p = sin πx sin πy,      f = ∇p − ∇²u.
//
// Errors are root mean squares over the velocity's nodes.
import { newtonian } from '../../fluids/differential/models/newtonian';
import { Polymer } from '../../fluids/differential/polymer';
import { type Point, rectangle } from '../../geometry/block-mesh';
import { evenBreaks } from '../../geometry/grading';
import type { Shape } from '../../geometry/shape';
import { Newton } from '../../numerics/newton';
import { finish } from '../../numerics/pausable';
import { lobattoPoints } from '../../numerics/quadrature';
import { STEADY } from '../implicit/discrete-flow';
import { FieldReader } from '../spectral/field-reader';
import { createGrid } from '../spectral/grid';
import { U, V } from '../spectral/state-layout';
import { LaggedSystem } from './lagged-system';

export interface StokesCase {
  degree: number;
  /** Elements along x and y. */
  columns: number;
  rows: number;
  axisymmetric?: boolean;
}

/** Far below the smallest error that is measured. */
const TOLERANCE = 1e-11;

const { PI, sin, cos } = Math;
const velocity = (_x: number, y: number): Point => [1 - y * y, 0];
const pressure = (x: number, y: number): number => sin(PI * x) * sin(PI * y);

function shapeOf({ columns, rows, axisymmetric = false }: StokesCase): Shape {
  const bottom = axisymmetric ? 0 : -1;
  const sides = [axisymmetric ? 'axis' : 'rim', 'rim', 'rim', 'rim'] as const;
  return {
    blocks: () => [rectangle(evenBreaks(-1, 1, columns), evenBreaks(bottom, 1, rows), sides)],
    boundaries: { axis: { type: 'symmetry' }, rim: { type: 'stream', velocity } },
    mirrored: axisymmetric,
    axisymmetric,
    focus: { left: -1, right: 1, bottom, top: 1 },
    // The one body force that a shape can carry.
    nudge: (x, y) => [(axisymmetric ? 4 : 2) + PI * cos(PI * x) * sin(PI * y), PI * sin(PI * x) * cos(PI * y)],
    measure: () => ({}),
  };
}

const rootMeanSquare = (values: Float64Array): number =>
  Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

/** Undefined if the solver fails. */
export function stokesErrors(stokes: StokesCase): Record<'u' | 'v' | 'p', number> | undefined {
  const { degree } = stokes;
  const shape = shapeOf(stokes);
  const grid = createGrid(shape.blocks({ size: 1, Re: 0 }), degree, shape);
  const polymer = new Polymer(newtonian.fluid({}), 'conformation', shape.axisymmetric);
  const system = new LaggedSystem(grid, shape, polymer, { degree, weight: 1 });
  system.moment = { ...STEADY, nudge: 1 };
  const guess = new Float64Array(system.size);
  system.impose({ state: guess, Wi: 0 });
  const state = finish(new Newton(system).solve(guess, 0, TOLERANCE));
  if (typeof state === 'string') return undefined;

  const { x, y, nodes, cells } = grid;
  const reader = new FieldReader(grid, system.layout);
  // The exact pressure has a mean of zero.
  const level =
    reader.gauss.pressure(state).reduce((sum, p, q) => sum + cells.weight[q] * p, 0) /
    cells.weight.reduce((sum, weight) => sum + weight);
  // A node that elements share takes the mean of their pressures.
  const [sums, counts] = [nodes.size, nodes.size].map((size) => new Float64Array(size));
  for (const [i, p] of reader.lattice(lobattoPoints(degree)).pressure(state).entries()) {
    sums[nodes.numbers[i]] += p - level;
    counts[nodes.numbers[i]]++;
  }
  const [u, v] = [U, V].map((field) =>
    rootMeanSquare(system.layout.part(state, field).map((value, node) => value - velocity(x[node], y[node])[field])),
  );
  return { u, v, p: rootMeanSquare(sums.map((sum, node) => sum / counts[node] - pressure(x[node], y[node]))) };
}
