// Turns a shape's boundaries into conditions on the velocity and the polymer.
import type { DifferentialFluid } from '../../fluids/differential/fluid';
import { stateOfStrain } from '../../fluids/differential/log-conformation';
import type { Boundary, Shape } from '../../geometry/shape';
import type { Condition } from './flow-system';

function conditionOn(boundary: Boundary, fluid: DifferentialFluid): Condition {
  switch (boundary.type) {
    case 'wall':
      return { velocity: () => [0, 0] };
    case 'symmetry':
      return { velocity: () => [null, 0] };
    case 'developed': {
      // Plane Poiseuille flow, which is exact for a fluid of constant viscosity.
      const { halfHeight, meanSpeed } = boundary;
      return {
        velocity: (_, y) => [1.5 * meanSpeed * (1 - (y / halfHeight) ** 2), 0],
        inflow: (_, y, Wi) => stateOfStrain(fluid.strainInShear((-3 * meanSpeed * y) / halfHeight ** 2, Wi), Wi),
      };
    }
  }
}

export function conditionsOf({ boundaries }: Shape, fluid: DifferentialFluid): Record<string, Condition> {
  return Object.fromEntries(Object.entries(boundaries).map(([name, boundary]) => [name, conditionOn(boundary, fluid)]));
}
