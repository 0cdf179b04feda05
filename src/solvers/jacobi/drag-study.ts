// The error in drag against degree on one five-element mesh, with Jacobi nodes beside Legendre nodes
// (Gerritsma and Phillips 2000, figures 12 and 13). The reference is the same mesh at a higher degree.
import type { Pausable } from '../../numerics/pausable';
import { STEADY } from '../implicit/discrete-flow';
import { FlowSolver } from '../implicit/flow-solver';
import type { Chart, Problem } from '../simulation';
import { JacobiFlow } from './jacobi-flow';
import type { JacobiOptions } from './method';
import type { Family } from './node-line';
import { surfaceForce } from './surface-force';

const DEGREES = [4, 6, 8, 10, 12];
const REFERENCE_DEGREE = 16;
const LABELS = { jacobi: 'Jacobi', legendre: 'Legendre' } satisfies Record<Family, string>;
/** The problem is linear, so the second step is already at round-off. */
const TOLERANCE = 1e-6;

/** 2π radians of force, over 6π. */
const DRAG_PER_FORCE = 1 / 3;

/** The drag taken in two ways. */
type Drags = Record<'residual' | 'traction', number>;

function* dragsOf(problem: Problem<JacobiOptions>, basis: Family, degree: number): Pausable<Drags | undefined> {
  const flow = new JacobiFlow({ ...problem, options: { ...problem.options, basis, degree } });
  const state = yield* new FlowSolver(flow).solve(new Float64Array(flow.size), 0, STEADY, TOLERANCE);
  if (typeof state === 'string') return undefined;
  return {
    residual: flow.measure({ state, Wi: 0 }).drag,
    traction: DRAG_PER_FORCE * surfaceForce(flow, state, 'body'),
  };
}

/** No chart if the reference cannot be solved for. */
export function* studyDrag(problem: Problem<JacobiOptions>): Pausable<Chart[]> {
  const reference = (yield* dragsOf(problem, 'jacobi', REFERENCE_DEGREE))?.residual;
  if (reference === undefined) return [];
  const series: Chart['series'] = [];
  for (const basis of ['jacobi', 'legendre'] as const) {
    const found: (Drags | undefined)[] = [];
    for (const degree of DEGREES) found.push(yield* dragsOf(problem, basis, degree));
    for (const way of ['residual', 'traction'] as const) {
      // A logarithmic axis has no place for zero.
      const y = found.map((drags) => (drags && drags[way] !== reference ? Math.abs(drags[way] - reference) : null));
      series.push({ label: `${LABELS[basis]}, ${way}`, y });
    }
  }
  return [
    {
      name: 'drag-convergence',
      title: 'Error in the drag',
      xAxis: { label: 'N' },
      yAxis: { label: `Gap to Jacobi at N = ${REFERENCE_DEGREE}`, isLogarithmic: true },
      x: DEGREES,
      series,
    },
  ];
}
