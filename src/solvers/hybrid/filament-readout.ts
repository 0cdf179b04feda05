// What a filament-stretching rheometer reports. The neck of radius R thins at the rate ε̇ = −2Ṙ/R, and
// carries the tension F, of which πR/Ca is owed to the surface and the pressure that it raises:
//
//   Tr = (F − πR/Ca)/(πR² ε̇) from the force,      Tr = ⟨σ_xx − σ_rr⟩/ε̇ from the stresses in the neck.
//
// The two agree once the filament is slender. Before that, the force also drives the shear between the plates.
import type { Polymer } from '../../fluids/differential/polymer';
import type { Bridge } from '../../geometry/filament';
import type { Chart, Measures, Result } from '../simulation';
import { NECK_FORCE, type NodeState, PLATE_FORCE } from './node-state';
import { combine, pointsAlong } from './quadratic-element';
import type { TriangleMesh } from './triangle-mesh';

/** A neck that thins more slowly gives no viscosity. */
const LEAST_RATE = 1e-3;

export function filamentMeasures(
  state: NodeState,
  mesh: TriangleMesh,
  polymer: Polymer,
  Wi: number,
  bridge: Bridge,
): Measures {
  const { y, v, ux, vy, hoop, scalars } = state;
  const surface = mesh.rows - 1;
  // The mid-plane's nodes come first.
  const [xx, , yy, zz] = polymer.stress(
    state.polymer.map((values) => values.subarray(0, mesh.rows)),
    mesh.rows,
    Wi,
  );
  const { solventViscosity } = polymer.fluid;
  const difference = xx.map(
    (value, n) => value - (yy[n] + zz[n]) / 2 + solventViscosity * (2 * ux[n] - vy[n] - hoop[n]),
  );
  let pull = 0;
  for (const { nodes, value, slope, weight } of pointsAlong(mesh.column(0)))
    pull +=
      2 * Math.PI * weight * combine(value, y, nodes) * combine(slope, y, nodes) * combine(value, difference, nodes);
  const radius = y[surface];
  const rate = (-2 * v[surface]) / radius;
  const scale = Math.PI * radius ** 2 * rate;
  return {
    neckRadius: radius / bridge.radius,
    force: scalars[PLATE_FORCE],
    ...(rate > LEAST_RATE && {
      troutonRatio: (scalars[NECK_FORCE] - Math.PI * radius * bridge.tension) / scale,
      neckTroutonRatio: pull / scale,
    }),
    ...(polymer.arrays > 0 && { surfaceStress: xx[surface], innerStress: xx[surface / 2] }),
    axisRate: ux[0],
  };
}

export function filamentCharts(history: readonly Result[]): Chart[] {
  const againstStrain = { xAxis: { label: 'strain' }, x: history.map(({ time = 0 }) => time) };
  const seriesOf = (label: string, name: string) => ({
    label,
    y: history.map(({ measures }) => measures[name] ?? null),
  });
  return [
    { ...againstStrain, name: 'force', title: 'Force', yAxis: { label: 'F' }, series: [seriesOf('F', 'force')] },
    {
      ...againstStrain,
      name: 'trouton-ratio',
      title: 'Trouton ratio',
      yAxis: { label: 'Tr' },
      series: [seriesOf('by force', 'troutonRatio'), seriesOf('in neck', 'neckTroutonRatio')],
    },
  ];
}
