// What is given on the boundary, at full driving: Table I of Meng, Li and Evans (2003), and the shear
// rate at the inlet, from which the stress that enters follows.
import type { Shape } from '../../geometry/shape';
import type { Grid } from '../spectral/grid';
import type { LobattoMesh } from './lobatto-mesh';

export interface BoundaryValues {
  /** By the index among all u and then all v. */
  velocities: Map<number, number>;
  /** ∂u/∂y and ∂v/∂x, by node. */
  inlet: Map<number, readonly [uy: number, vx: number]>;
  /** The nodes of each named boundary. */
  nodes: Map<string, Set<number>>;
}

export function boundaryValues({ boundaries }: Shape, grid: Grid, mesh: LobattoMesh): BoundaryValues {
  const values: BoundaryValues = { velocities: new Map(), inlet: new Map(), nodes: new Map() };
  const firstV = mesh.continuous.size;
  for (const [name, boundary] of Object.entries(boundaries)) {
    const members = new Set<number>();
    values.nodes.set(name, members);
    for (const { element, side } of grid.faces.filter(({ beyond }) => beyond === name)) {
      const middle = grid.mesh.elements[element].map(0, 0);
      for (const node of mesh.nodesOn(element, side)) {
        members.add(node);
        const point = [mesh.x[node], mesh.y[node]] as const;
        const velocity = [0, 0];
        if (boundary.type === 'developed') {
          const { centre, halfWidth, meanSpeed } = boundary;
          const along = boundary.along === 'x' ? 0 : 1;
          const across = (point[1 - along] - centre) / halfWidth;
          const rate = (-3 * meanSpeed * across) / halfWidth;
          velocity[along] = 1.5 * meanSpeed * (1 - across ** 2);
          if ((middle[along] - point[along]) * meanSpeed > 0)
            values.inlet.set(node, along === 0 ? [rate, 0] : [0, rate]);
        }
        const [u, v] = ('velocity' in boundary && boundary.velocity?.(...point)) || velocity;
        if (boundary.type !== 'symmetry') values.velocities.set(node, u);
        values.velocities.set(firstV + node, v);
      }
    }
  }
  return values;
}
