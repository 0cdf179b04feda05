// The method of Meng, Li and Evans (2003), kept apart from its solver so that it loads without it.
import { countElements } from '../../geometry/block-mesh';
import { type Domain, isMotion, type Shape } from '../../geometry/shape';
import type { Objection } from '../../numerics/parameter';
import { INERTIA, shiftDegree, shiftTimeStep } from '../common-parameters';
import type { Method, Problem } from '../simulation';
import { meshReynolds } from '../spectral/method';
import { type DecoupledOptions, discretisation, fitsPaperMesh, leastMemory, parameters, timeStepOf } from './settings';

/** A march takes hundreds of steps, and at this size each takes about a second. */
const MOST_NODES = 20_000;
const MOST_STEPS = 200_000;

function domainObjection(domain: Domain): Objection | undefined {
  const refuse = (what: string): Objection => ({ path: 'method.flow', message: `"decoupled" ${what}` });
  if (isMotion(domain)) return refuse('needs a geometry with walls. The rheometer takes homogeneous.');
  if (domain.axisymmetric) return refuse('is planar. Turn geometry.axisymmetric off, or use spectral.');
  if (domain.periodic) return refuse('cannot join the ends of a flow. Turn geometry.periodic off, or use spectral.');
  const hasFreeEnd = Object.values(domain.boundaries).some(
    (boundary) => boundary.type === 'stream' || (boundary.type === 'developed' && boundary.isInWake),
  );
  if (hasFreeEnd || domain.nudge)
    return refuse('cannot follow a flow that may lose its symmetry or shed vortices. Use spectral.');
  return undefined;
}

function fluidObjection({ fluid, options }: Problem<DecoupledOptions>): Objection | undefined {
  const { modes, solventViscosity } = fluid;
  if (fluid.thinning || modes.some(({ law }) => !law.isHookean || law.slip))
    return { path: 'fluid.model', message: 'must be newtonian, oldroyd-b or ucm for "decoupled". Or use spectral.' };
  if (modes.length > 1)
    return { path: 'fluid.modes', message: 'must have one row at most for "decoupled". Or use spectral.' };
  if (!options.devss && solventViscosity === 0)
    return {
      path: 'method.devss',
      message: 'must be on for a fluid without solvent, which has no other viscous term.',
    };
  return undefined;
}

function meshObjection({ domain, Re, options }: Problem<DecoupledOptions>): Objection | undefined {
  const shape = domain as Shape;
  if (options.mesh !== 'graded' && !fitsPaperMesh(shape))
    return { path: 'method.mesh', message: 'must be graded, except in a contraction of ratio 4 with a sharp corner.' };
  const { blocks, degrees } = discretisation(shape, meshReynolds(Re), options);
  const nodes = countElements(blocks) * degrees[0] * degrees[1];
  if (nodes <= MOST_NODES) return undefined;
  return {
    path: 'method.resolution',
    message: `gives about ${nodes} nodes, and the limit is ${MOST_NODES}. Lower it or method.degree.`,
  };
}

function timingObjection(problem: Problem<DecoupledOptions>): Objection | undefined {
  const { Wi, transient, options } = problem;
  if (!transient) return undefined;
  if (transient.drive === 'oscillation')
    return { path: 'time.drive', message: 'must be start-up or cessation for "decoupled", whose inlet is fixed.' };
  if (transient.step !== undefined && options.step !== undefined)
    return { path: 'method.step', message: 'must be left out when time.step is given.' };
  if (Wi === 0 && leastMemory(problem) > 0)
    return {
      path: 'flow.Wi',
      message: 'must be above 0 in time with so little solvent, or the lagged stress diverges. Or use newtonian.',
    };
  const longest = MOST_STEPS * (transient.step ?? timeStepOf(problem));
  if (transient.end <= longest) return undefined;
  return { path: 'time.end', message: `must be at most ${longest.toPrecision(3)}: the limit is ${MOST_STEPS} steps.` };
}

export const decoupled: Method<typeof parameters> = {
  title: 'Decoupled DEVSS marching',
  parameters,
  equations: [
    String.raw`\when{devss=true}{${INERTIA} = -\nabla p + \nabla^2\mathbf u + \nabla\cdot(\boldsymbol\tau - 2(1-\beta)\,\mathbf d)}`,
    String.raw`\when{devss=false}{${INERTIA} = \nabla\cdot\boldsymbol\sigma}`,
    String.raw`\nabla\cdot\mathbf u = 0`,
    String.raw`\when{devss=true}{\mathbf d = \Pi_{\mathrm N-2}\,\mathbf D}`,
  ],
  note:
    'Meng, Li and Evans 2003, “Spectral element method for viscoelastic flows in a planar contraction channel”. ' +
    'Stress is imposed at the inlet only, not on the walls too, and its unsymmetric equations are solved by LU. ' +
    'The time step and the preconditioners, which the paper does not specify, are the lab’s. ' +
    'Meshes I and II are rebuilt from the paper’s node counts, and are too coarse for more than trends. ' +
    'Without upwinding, a mesh graded toward a sharp corner fails at a lower Wi than they do.',
  objection: (problem) =>
    domainObjection(problem.domain) ?? fluidObjection(problem) ?? meshObjection(problem) ?? timingObjection(problem),
  refined({ domain, options }, steps) {
    // The paper's meshes fix their degrees, and neither is a refinement of the other.
    if (options.mesh !== 'graded') return undefined;
    const degreeAt = (resolution: DecoupledOptions['resolution']) =>
      discretisation(domain as Shape, 0, { ...options, resolution }).degrees[0];
    return { ...shiftDegree(options, steps, degreeAt), step: shiftTimeStep(options.step, steps) };
  },
  async start(problem) {
    const [{ MarchingSimulation }, { DecoupledStepper }] = await Promise.all([
      import('../marching-simulation'),
      import('./stepper'),
    ]);
    return new MarchingSimulation(problem, (posed) => new DecoupledStepper(posed));
  },
};
