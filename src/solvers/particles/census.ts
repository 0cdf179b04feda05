// How many particles there are, and on how fine a mesh of cells.
import { countElements } from '../../geometry/block-mesh';
import type { Shape } from '../../geometry/shape';
import type { StochasticOptions } from '../brownian/settings';
import type { Problem } from '../simulation';
import { discretisation } from '../spectral/method';

/** Each is a whole population, with a stress of its own. Their spread gives the standard errors. */
export const GROUPS = 8;
/** In a cell of one group. With fewer, so many would be copies that they would smear the stress. */
const FEWEST_IN_CELL = 4;
const USUAL_IN_CELL = { draft: 8, normal: 10, fine: 16 };

export interface Census {
  /** Cells along each side of an element. */
  divisions: number;
  members: number;
  /** The smallest ensemble that this mesh can take. */
  fewest: number;
}

/** An element of degree N has N × N cells, or fewer if the ensemble cannot fill them. */
export function censusOf({ domain, Re, options }: Problem<StochasticOptions>): Census {
  const { blocks, degree } = discretisation(domain as Shape, Re, options);
  const shares = GROUPS * countElements(blocks);
  const members = options.members ?? shares * degree ** 2 * USUAL_IN_CELL[options.resolution];
  const fewest = shares * FEWEST_IN_CELL;
  // A dumbbell feels its own stress through the flow, which biases the viscosity by about 1/(2 × the number in a cell).
  const filled = Math.floor(Math.sqrt(members / (shares * USUAL_IN_CELL.draft)));
  // A whole element is so coarse a cell that it is the last resort.
  const coarsest = members < 4 * fewest ? 1 : 2;
  return { divisions: Math.max(coarsest, Math.min(degree, filled)), members, fewest };
}
