// The axial force on one radian of a boundary, from the traction at its nodes:
//
//   F = −∫ ((τ_zz − p) n_z + τ_rz n_r) r dl,      n pointing out of the fluid.
//
// It is less accurate than the momentum residual, since it takes stress and pressure at an element's edge.
import { scaledRadius } from './node-line';
import type { StokesSystem } from './stokes-system';

export function surfaceForce(system: StokesSystem, state: Float64Array, boundary: string): number {
  let force = 0;
  for (const { element: e, side, beyond } of system.grid.faces) {
    if (beyond !== boundary) continue;
    const { element } = system.cells[e];
    const values = system.valuesIn(system.cells[e], state);
    const { derivative, points, weights, family } = side % 2 === 0 ? element.alongXi : element.alongEta;
    // The top and left sides run against their coordinate.
    const anticlockwise = system.grid.nodes.sideNodes[side];
    const [nodes, sense] = side < 2 ? [anticlockwise, 1] : [anticlockwise.toReversed(), -1];
    nodes.forEach((node, i) => {
      const [dx, dy] = [element.x, element.y].map((coordinate) =>
        nodes.reduce((sum, other, j) => sum + derivative.entries[i * nodes.length + j] * coordinate[other], 0),
      );
      const [zz, rz] = element.stressAt(node, values);
      const traction = sense * ((zz - element.pressureAt(node, values)) * dy - rz * dx);
      force -= weights[i] * scaledRadius(family, points[i], element.y[node], dy) * traction;
    });
  }
  return force;
}
