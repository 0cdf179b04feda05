// What is measured on walls: the traction σ·n, with σ = −p I + ∇u + ∇uᵀ in the lab's units, and the
// largest vorticity on a cavity's lid (Kondaxakis and Tsangaris 2003, §5.5).
import { locate } from '../../geometry/locate';
import type { Measures } from '../../geometry/shape';
import { tabulate } from '../../numerics/polynomials';
import type { Grid } from '../spectral/grid';
import { P, type StateLayout, U, V } from '../spectral/state-layout';
import type { Collocation, Rim } from './collocation';

/** The force of the walls on the fluid at each node, in the layout of a state. */
export function wallReactions(
  collocation: Collocation,
  layout: StateLayout,
  walls: Rim,
  state: Float64Array,
): Float64Array {
  const [u, v, p] = [U, V, P].map((field) => collocation.localise(layout.part(state, field)));
  const [[ux, uy], [vx, vy]] = [collocation.gradient(u), collocation.gradient(v)];
  const shear = uy.map((value, q) => value + vx[q]);
  const normal = (rate: Float64Array): Float64Array => rate.map((value, q) => 2 * value - p[q]);
  const [alongX, alongY] = [new Float64Array(p.length), new Float64Array(p.length)];
  collocation.addFlux(alongX, walls, [normal(ux), shear]);
  collocation.addFlux(alongY, walls, [shear, normal(vy)]);
  const reactions = new Float64Array(layout.size);
  layout.part(reactions, U).set(collocation.assemble(alongX));
  layout.part(reactions, V).set(collocation.assemble(alongY));
  return reactions;
}

/** The paper's even grid, on which its tables are taken. */
const LID_INTERVALS = 200;

/** Makes a reader of local vorticity on the side y = 1 of the unit square. */
export function lidGauge({ mesh, nodes, degree }: Grid): (vorticity: Float64Array) => Measures {
  const stations = Array.from({ length: LID_INTERVALS + 1 }, (_, k) => k / LID_INTERVALS).flatMap((x) => {
    const place = locate(mesh, [x, 1]);
    if (!place) return [];
    const topRow = place.element * nodes.perElement + degree * (degree + 1);
    return [{ x, topRow, shares: tabulate(nodes.basis, [place.xi], 'value').entries }];
  });
  return (vorticity) => {
    const sizes = stations.map(({ topRow, shares }) =>
      Math.abs(shares.reduce((sum, share, i) => sum + share * vorticity[topRow + i], 0)),
    );
    const lidVorticity = Math.max(...sizes);
    return { lidVorticity, lidVorticityX: stations[sizes.indexOf(lidVorticity)].x };
  };
}
