// The plots of the nodal method.
import { type Errors, errorsOf } from '../../numerics/nodal/errors';
import { STENCILS } from '../../numerics/nodal/problem';
import type { Pausable } from '../../numerics/pausable';
import type { Chart } from '../simulation';
import type { DuctFlow } from './duct-flow';
import { chargeInSphere } from './paper-problems';

export const residualChart = ({ residuals }: DuctFlow): Chart => ({
  name: 'residual',
  title: 'Multigrid',
  xAxis: { label: 'V-cycles' },
  yAxis: { label: 'log_10 of the residual' },
  x: residuals.map((_, cycle) => cycle),
  // It falls by more decades than a logarithmic axis shows.
  series: [
    { label: 'Residual', y: residuals.map((residual) => (residual > 0 ? Math.log10(residual / residuals[0]) : null)) },
  ],
});

/** Anticlockwise round the outer wall, from the left end of its lowest part. */
export function wallChart({ mesh: { vertices, wallEdges }, rate }: DuctFlow): Chart {
  const next = new Map<number, number>();
  for (let edge = 0; edge < wallEdges.length; edge += 2) next.set(wallEdges[edge], wallEdges[edge + 1]);
  const isLower = (a: number, b: number): boolean =>
    (Math.fround(vertices[a].y) - Math.fround(vertices[b].y) || vertices[a].x - vertices[b].x) < 0;
  let vertex = wallEdges.reduce((lowest, other) => (isLower(other, lowest) ? other : lowest));
  const [x, y] = [[0], [rate[vertex]]];
  for (let to = next.get(vertex); to !== undefined; vertex = to, to = next.get(vertex)) {
    next.delete(vertex);
    x.push(x[x.length - 1] + Math.hypot(vertices[to].x - vertices[vertex].x, vertices[to].y - vertices[vertex].y));
    y.push(rate[to]);
  }
  return {
    name: 'wall-shear',
    title: 'Round the outer wall',
    xAxis: { label: 'distance' },
    yAxis: { label: 'σ_w' },
    x,
    series: [{ label: 'Wall shear', y }],
  };
}

/** Coarse cells to a unit of length. */
const STUDIED = [64, 32, 16];
const LABELS = { 'shortley-weller': 'Shortley–Weller', linear: 'Linear' };

/** The paper's problem 2, solved afresh: the largest errors of its tables 4, 5, 8 and 9. */
export function* studyCharts(): Pausable<Chart[]> {
  const found: (Errors | undefined)[][] = STENCILS.map(() => []);
  for (const [s, stencil] of STENCILS.entries()) {
    for (const n of STUDIED) found[s].push(yield* errorsOf(chargeInSphere(n, stencil)));
  }
  return (['solution', 'gradient'] as const).map((kind) => ({
    name: `${kind}-error`,
    title: `3-D test: ${kind}`,
    xAxis: { label: 'h', isLogarithmic: true },
    yAxis: { label: 'Largest error', isLogarithmic: true },
    x: STUDIED.map((n) => 1 / n),
    series: STENCILS.map((stencil, s) => ({
      label: LABELS[stencil],
      y: found[s].map((errors) => errors?.[kind][0] ?? null),
    })),
  }));
}
