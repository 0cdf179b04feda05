// The settings of the lattice-Boltzmann closure, kept apart from the solver so that they load without it.
import { latticeStep, spacingOf } from '../../fluids/fokker-planck/lattice';
import { isMotion, type Motion } from '../../geometry/shape';
import type { ParameterTable, Values } from '../../numerics/parameter';
import { dumbbellObjection, dumbbellOf, FOKKER_PLANCK } from '../density/settings';
import type { Method, Problem } from '../simulation';
import type { SpectralOptions } from '../spectral/method';

const parameters = {
  stencil: {
    type: 'choice',
    label: 'Stencil',
    help: 'Five velocities in each cell, or nine.',
    choices: ['D2Q5', 'D2Q9'],
    default: 'D2Q5',
  },
  lattice: {
    type: 'number',
    label: 'Lattice',
    help: 'The cells along each side. Left out, it grows with Wi and b.',
    min: 21,
    max: 241,
    step: 1,
    integer: true,
  },
  collision: {
    type: 'number',
    label: 'Collision time',
    symbol: 'τ',
    help: 'The BGK parameter. Larger is faster and less accurate. Left out, it is the largest that the flow allows.',
    min: 0.501,
    max: 2,
    step: 0.001,
  },
} as const satisfies ParameterTable;

export type LatticeOptions = SpectralOptions & Values<typeof parameters>;

/** The paper's lattices for a local Wi up to 1, up to 5 and beyond, at b = 10. */
const SIDES = [41, 81, 121];
const SCALES = { draft: 0.7, normal: 1, fine: 1.5 };
const LARGEST_COLLISION = 0.8;
/** The cells a step that the flow may move the rim, which leaves the spring as much again below the cap. */
const COURANT = 0.12;
/** Past this b, even the largest lattice cannot see the density at rest. */
const LARGEST_B = 500;

/** The lattice and τ for the local Weissenberg number λ√(2 D:D). */
export function latticeFor(
  b: number,
  localWi: number,
  { resolution, lattice, collision }: LatticeOptions,
): { side: number; step: number } {
  const wanted = SIDES[Number(localWi > 1) + Number(localWi > 5)] * SCALES[resolution] * Math.sqrt(Math.max(1, b / 10));
  const side = lattice ?? Math.min(parameters.lattice.max, 2 * Math.floor(wanted / 2) + 1);
  const spacing = spacingOf(b, side);
  const allowed = Math.min(
    latticeStep(spacing, LARGEST_COLLISION),
    (COURANT * spacing) / (Math.sqrt(b) * (1 + localWi)),
  );
  return { side, step: collision === undefined ? allowed : latticeStep(spacing, collision) };
}

export function latticeOf(problem: Problem<LatticeOptions>): { side: number; step: number } {
  const { ux, uy, vx } = (problem.domain as Motion).gradient;
  return latticeFor(dumbbellOf(problem).b, problem.Wi * Math.hypot(2 * ux, uy + vx), problem.options);
}

export const latticeBoltzmann: Method = {
  title: 'Lattice Boltzmann',
  note: 'After Bergamasco, Izquierdo and Ammar (2013). The paper does not give its treatment of the rim: here links bounce back, and the drift is capped.',
  parameters,
  holds: 'density',
  equations: FOKKER_PLANCK,
  objection(problem) {
    const { domain, transient } = problem;
    if (!isMotion(domain))
      return {
        path: 'method.polymer',
        message: '"lattice-boltzmann" serves the rheometer only. In a flow, use fokker-planck.',
      };
    if (transient?.drive === 'step-strain')
      return { path: 'time.drive', message: '"step-strain" is faster than a lattice can follow. Use fokker-planck.' };
    if (transient?.step !== undefined)
      return { path: 'time.step', message: 'follows from the lattice here. Leave it out, and set method.collision.' };
    const refusal = dumbbellObjection(problem, 'lattice-boltzmann', [2]);
    if (refusal || dumbbellOf(problem).b <= LARGEST_B) return refusal;
    return {
      path: 'fluid.b',
      message: `must be at most ${LARGEST_B} for a lattice to hold the density. Use fokker-planck.`,
    };
  },
  refined: (problem, steps) => ({
    lattice: 2 * Math.round((latticeOf(problem as Problem<LatticeOptions>).side * 1.4 ** steps) / 2) + 1,
  }),
  async start(problem) {
    const { startLattice } = await import('./lattice-sample');
    return startLattice(problem as Problem<LatticeOptions>);
  },
};
