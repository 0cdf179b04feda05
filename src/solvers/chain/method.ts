// Resolved chains in a finite-volume flow, kept apart from the solver so that this loads without it.

import { thermalStepOf } from '../../fluids/brownian/chain-model';
import { isMotion } from '../../geometry/shape';
import { wholeShape } from '../../geometry/whole-shape';
import { toFigures } from '../../numerics/figures';
import type { Objection } from '../../numerics/parameter';
import { INERTIA } from '../common-parameters';
import { gridObjection, refinedGrid } from '../finite-volume/grid-settings';
import type { Method } from '../simulation';
import { CHAIN_SETTINGS, type ChainProblem, modelOf, strandsOf, strideOf } from './settings';

/** About an hour on one core. It is fixed, so that a scenario is accepted on every machine or on none. */
const MOST_BEAD_STEPS = 3e9;
/** The fluid answers the beads' drag a step late, which is unstable once that answer outruns their slip. */
const MOST_DRAG = 8;

function chainObjection(problem: ChainProblem, end: number): Objection | undefined {
  const { counts, drag } = strandsOf(problem);
  const beads = counts.reduce((sum, count) => sum + count);
  if (problem.options.coupling !== 'frozen' && drag * beads > MOST_DRAG)
    return {
      path: 'fluid.drag',
      message: `must be at most about ${toFigures(MOST_DRAG / beads, 2)} for ${beads} beads, or the coupling is unstable. Lower it, or set method.coupling to frozen.`,
    };
  const least =
    (beads * end) / thermalStepOf(modelOf({ ...problem, Wi: 1 }), strideOf(problem.options)) / MOST_BEAD_STEPS;
  if (problem.Wi >= least) return undefined;
  return {
    path: 'flow.Wi',
    message: `must be at least about ${toFigures(least, 2)} for these chains, or following their thermal motion takes hours. Raise it, or lower fluid.beads or time.end.`,
  };
}

export const chain: Method<typeof CHAIN_SETTINGS> = {
  title: 'Finite volumes with chains',
  note: 'After Trebotich and others (2004, 2008) and Kallemov and others (2011). Substituted: the lab’s staggered solver and its wall stencil for their Godunov projection and least-squares viscous flux; several chain steps in a fluid step; an exponential trapezoidal rule for the expansion of 2011. “Frozen” carries the chains in the steady flow, which does not feel them.',
  parameters: CHAIN_SETTINGS,
  usesGrid: true,
  equations: [
    String.raw`${INERTIA} = \nabla\cdot\boldsymbol\sigma + \mathbf f`,
    String.raw`\nabla\cdot\mathbf u = 0`,
    String.raw`\mathbf f = \when{coupling=drag}{\zeta\,\textstyle\sum_i(\mathbf v_i - \mathbf u)\,\delta_i}\when{coupling=momentum}{-(\zeta/\gamma)\textstyle\sum_i(\dot{\mathbf v}_i - \mathbf g_i)\,\delta_i}\when{coupling=frozen}{0\quad\text{(the flow is frozen)}}`,
  ],
  objection(problem) {
    const { domain, fluid, transient, options, Re } = problem;
    if (fluid.molecule?.kind !== 'strands') return { path: 'method.flow', message: '"chain" needs the dna fluid.' };
    if (isMotion(domain) || !domain.outline || domain.axisymmetric)
      return { path: 'geometry', message: 'must be a planar flow between walls for DNA chains, such as posts.' };
    if (!transient) return { path: 'time.mode', message: 'must be transient, since a chain has no steady state.' };
    if (options.coupling === 'frozen' && Re > 0 && (transient.drive !== 'start-up' || domain.startUp))
      return {
        path: 'method.coupling',
        message: 'cannot be frozen while a flow with inertia changes. Set it to drag.',
      };
    return (
      gridObjection({ ...problem, domain: wholeShape(domain) }, 'chain', 6) ?? chainObjection(problem, transient.end)
    );
  },
  refined(problem, steps) {
    const { stride } = problem.options;
    return { ...refinedGrid(problem, steps), stride: stride && stride / 1.5 ** steps };
  },
  async start(problem) {
    const [{ MarchingSimulation }, { ChainStepper }] = await Promise.all([
      import('../marching-simulation'),
      import('./chain-stepper'),
    ]);
    return new MarchingSimulation(problem, (posed) => new ChainStepper(posed));
  },
};
