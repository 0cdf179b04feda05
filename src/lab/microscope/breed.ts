// Which molecules ride a scenario's flow.
import { scalesOf } from '../../fluids/brownian/chain-scales';
import { fullSpanOf } from '../../fluids/brownian/spring-shapes';
import type { SpringChain } from '../../fluids/molecule';
import { isMotion } from '../../geometry/shape';
import { problemOf } from '../problem';
import type { Scenario } from '../scenario';

export interface Breed {
  chain: SpringChain;
  /** In units of the root-mean-square span at rest. */
  fullSpan: number | undefined;
  /** They are the fluid's own molecule, or only like it, or the fluid has no polymer. */
  kinship: 'own' | 'likeness' | 'none';
  /** The fluid's molecule is not made of springs, so riders cannot stand in for the solver's. */
  isForeign: boolean;
  /** The flow can stretch them across its plane. */
  leavesPlane: boolean;
  seed: number;
}

const CHAIN_SPRINGS = 6;
/** As for the fluid of FENE chains. */
const SHORTEST_SPRING = 4;

/** The same full length, in another number of springs. */
function divided({ springs: own, b, dimension }: SpringChain, springs: number): SpringChain {
  return { kind: 'springs', springs, b: (own * b) / springs, dimension: springs > 1 ? 3 : dimension };
}

export function breedOf(scenario: Scenario): Breed {
  const { fluid, domain, seed } = problemOf(scenario);
  const own = fluid.molecule?.kind === 'springs' ? fluid.molecule : undefined;
  const b = fluid.modes.find(({ law }) => law.largestTrace)?.law.largestTrace ?? Infinity;
  const nearest: SpringChain = own ?? { kind: 'springs', springs: 1, b, dimension: fluid.isFlat ? 2 : 3 };
  const { riders } = scenario.view;
  const isKept = !riders || (riders === 'chains') === nearest.springs > 1;
  const longest = Math.max(2, Math.min(CHAIN_SPRINGS, Math.floor(nearest.b / SHORTEST_SPRING)));
  const chain = isKept ? nearest : divided(nearest, riders === 'chains' ? longest : 1);
  return {
    chain,
    fullSpan: fullSpanOf(chain, scalesOf(chain, 1, 1)),
    kinship: chain === own ? 'own' : fluid.modes.length > 0 ? 'likeness' : 'none',
    isForeign: fluid.molecule !== undefined && !own,
    leavesPlane: isMotion(domain) || domain.axisymmetric,
    seed,
  };
}
