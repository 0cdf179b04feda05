// The settings of the lattice-Boltzmann closure, kept apart from the solver so that they load without it.
import { latticeStep, spacingOf } from '../../fluids/fokker-planck/lattice';
import { isMotion, type Motion } from '../../geometry/shape';
import type { Objection, ParameterTable, Values } from '../../numerics/parameter';
import { dumbbellObjection, dumbbellOf, FOKKER_PLANCK } from '../density/settings';
import { type GridOptions, refinedGrid } from '../finite-volume/grid-settings';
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

const inFlow = {
  ...parameters,
  advectionStep: {
    type: 'number',
    label: 'Advection step',
    symbol: 'Δt_x/λ',
    help: 'How long the flow carries a lattice’s stress, which is all the memory that it has. Left out, it is b/(b + 6), the lag in slow flow.',
    min: 0.05,
    max: 3,
    step: 0.005,
  },
} as const satisfies ParameterTable;

export type LatticeSettings = Pick<SpectralOptions, 'resolution'> & Values<typeof parameters>;
export type LatticeOptions = SpectralOptions & LatticeSettings;
export type LatticeFlowOptions = GridOptions & Values<typeof inFlow>;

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
  { resolution, lattice, collision }: LatticeSettings,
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

function fluidObjection(problem: Problem): Objection | undefined {
  const refusal = dumbbellObjection(problem, 'lattice-boltzmann', [2]);
  if (refusal || dumbbellOf(problem).b <= LARGEST_B) return refusal;
  return {
    path: 'fluid.b',
    message: `must be at most ${LARGEST_B} for a lattice to hold the density. Use fokker-planck.`,
  };
}

const finerSide = (side: number, steps: number): number => 2 * Math.round((side * 1.4 ** steps) / 2) + 1;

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
        message:
          '"lattice-boltzmann" needs cells in a flow. Set method.flow to finite-volume, or use fokker-planck here.',
      };
    if (transient?.drive === 'step-strain')
      return { path: 'time.drive', message: '"step-strain" is faster than a lattice can follow. Use fokker-planck.' };
    if (transient?.step !== undefined)
      return { path: 'time.step', message: 'follows from the lattice here. Leave it out, and set method.collision.' };
    return fluidObjection(problem);
  },
  refined: (problem, steps) => ({ lattice: finerSide(latticeOf(problem as Problem<LatticeOptions>).side, steps) }),
  async start(problem) {
    const { startLattice } = await import('./lattice-sample');
    return startLattice(problem as Problem<LatticeOptions>);
  },
};

export const latticesInCells: Method = {
  title: 'A steady lattice in every cell',
  note: 'After Bergamasco, Izquierdo and Ammar (2013). The coupling is an approximation, for steady flows only: a steady lattice forgets its past, so all memory comes from the advection step, whose length the paper does not give. Nor does it give its treatment of the rim. Lattices are tabulated and interpolated, and the flow is the lab’s own finite-volume solver.',
  parameters: inFlow,
  holds: 'density',
  equations: [
    String.raw`\nabla_q\cdot(\nabla\mathbf u^{\mathsf T}\!\cdot\mathbf q\,\psi^*) = \nabla_q\cdot(\mathbf F\psi^* + \nabla_q\psi^*)/(2\,\mathrm{Wi})`,
    String.raw`\boldsymbol\tau + \Delta t_x\,\mathbf u\cdot\nabla\boldsymbol\tau = \boldsymbol\tau(\psi^*)`,
  ],
  objection(problem) {
    const refusal = fluidObjection(problem);
    if (refusal || !problem.transient) return refusal;
    return {
      path: 'time.mode',
      message:
        'must be steady for "lattice-boltzmann" in a flow, since its lattices have no past. To follow time, use fokker-planck, with spectral.',
    };
  },
  refined(problem, steps) {
    const posed = problem as Problem<LatticeFlowOptions>;
    const { lattice } = posed.options;
    return { ...refinedGrid(posed, steps), lattice: lattice && finerSide(lattice, steps) };
  },
  async start(problem, crew) {
    const { startLatticeFlow } = await import('./lattice-stepper');
    return startLatticeFlow(problem as Problem<LatticeFlowOptions>, crew);
  },
};
