// The hybrid method's descriptor, kept apart from the solver so that it loads without it.

import { isMotion, type Shape } from '../../geometry/shape';
import { toFigures } from '../../numerics/figures';
import type { Objection } from '../../numerics/parameter';
import { INERTIA, shiftResolution } from '../common-parameters';
import type { Method } from '../simulation';
import { countsOf, HYBRID, type HybridProblem, shortestTimeOf, sourceSchemeOf } from './settings';

/** Of quadrilaterals. This keeps the factors and the stored states under 500 MB. */
const MOST_CELLS = 4000;
/** The stress is explicit, so steps are shorter than its quickest response. Below this they are too many. */
const SHORTEST_RESPONSE = 0.001;
const LEAST_SOLVENT = 0.02;
const LARGEST_STRAIN = 5;
/** Beyond this the plates' boundary layers are thinner than any mesh here. */
const LARGEST_RE = 10;

function stiffnessObjection(problem: HybridProblem, share: number): Objection | undefined {
  const response = share * shortestTimeOf(problem);
  if (response >= SHORTEST_RESPONSE) return undefined;
  const least = toFigures((1.05 * problem.Wi * SHORTEST_RESPONSE) / response, 2);
  return { path: 'flow.Wi', message: `must be 0, or ${least} or more, for explicit steps to follow this fluid.` };
}

function sinkObjection(problem: HybridProblem): Objection | undefined {
  const { fluid, Re, options } = problem;
  if (fluid.modes.length === 0 || fluid.needsMolecules || !fluid.modes.every(({ law }) => law.isHookean))
    return { path: 'fluid.model', message: 'must be oldroyd-b or ucm in the sink flow, whose exact stress is known.' };
  if (Re > 0) return { path: 'flow.Re', message: 'must be 0 in the sink flow, whose velocity is given.' };
  if (options.upwind !== HYBRID.upwind.default)
    return { path: 'method.upwind', message: 'has no effect on a mesh that stands still. Leave it out.' };
  return stiffnessObjection(problem, 1 / 5);
}

function filamentObjection(problem: HybridProblem): Objection | undefined {
  const { fluid, Wi, Re, transient, options } = problem;
  if (fluid.thinning || fluid.needsMolecules)
    return {
      path: 'fluid.model',
      message: 'must be newtonian, or a polymer with a closed equation such as oldroyd-b, in a filament.',
    };
  if (!transient) return { path: 'time.mode', message: 'must be transient for a filament, which has no steady state.' };
  if (transient.end > LARGEST_STRAIN)
    return { path: 'time.end', message: `is the filament’s Hencky strain, and must be at most ${LARGEST_STRAIN}.` };
  if (Re > LARGEST_RE) return { path: 'flow.Re', message: `must be at most ${LARGEST_RE} in a filament.` };
  if (Wi > 0 && fluid.solventViscosity < LEAST_SOLVENT)
    return {
      path: 'fluid.beta',
      message: `must be at least ${LEAST_SOLVENT} in a filament, whose velocity is found from the solvent. Take a fluid that has one.`,
    };
  if (options.mesh !== 'structured')
    return { path: 'method.mesh', message: 'must be structured in a filament, whose mesh follows its surface.' };
  if (options.upwind !== HYBRID.upwind.default && options.scheme === 'lax' && sourceSchemeOf(options) === 'lax')
    return {
      path: 'method.upwind',
      message: 'has no effect on the Lax scheme. Leave it out, or change method.scheme.',
    };
  return stiffnessObjection(problem, Wi > 0 ? fluid.solventViscosity : 1);
}

export const hybrid: Method<typeof HYBRID> = {
  title: 'Hybrid element–volume',
  parameters: HYBRID,
  equations: [
    String.raw`${INERTIA} = \nabla\cdot\boldsymbol\sigma,\quad \nabla\cdot\mathbf u = 0`,
    String.raw`R_T = -\int_T (\mathbf u - \mathbf u_{\text{mesh}})\cdot\nabla\boldsymbol\tau`,
    String.raw`\when{update=consistent}{\Omega_l\,\dot\tau_l = \textstyle\sum_T \alpha_l\,(R_T + Q_T)}`,
    String.raw`\when{update=inconsistent}{\Omega_l\,\dot\tau_l = \textstyle\sum_T \alpha_l R_T + Q_l}`,
    String.raw`\when{update=ct3}{\hat\Omega_l\,\dot\tau_l = \textstyle\sum_T \delta_T\alpha_l\,(R_T + Q_T) + (1-\delta_T)(R_l + Q_l)}`,
  ],
  note: 'Chandio, Sujatha and Webster (2004), Int. J. Numer. Meth. Fluids 45, 945–971. Velocity is quadratic on triangles, and stress is linear on four sub-triangles of each, which the mesh layer shows. Q is the source of stress, on a triangle T or on the dual cell of a node l. The paper corrects the pressure in a stage of its own; here velocity and pressure are solved together. It gives neither β for the filament nor its meshes, so these are ours.',
  objection(problem) {
    const { domain, transient, options } = problem;
    if (isMotion(domain) || !(domain.bridge || domain.sink))
      return {
        path: 'method.flow',
        message: '"hybrid" serves the filament and the sink flow. Leave it out, or set geometry.kind to one of them.',
      };
    if (transient && transient.drive !== 'start-up')
      return { path: 'time.drive', message: 'must be start-up for the hybrid method.' };
    const { radial, axial } = countsOf(problem);
    if (radial * axial > MOST_CELLS)
      return {
        path: options.radial === undefined ? 'method.axial' : 'method.radial',
        message: `gives ${radial} × ${axial} cells, too many for memory. Keep the product to ${MOST_CELLS}.`,
      };
    return domain.bridge ? filamentObjection(problem) : sinkObjection(problem);
  },
  refined(problem, steps) {
    const { options, domain } = problem;
    const { resolution, beyond } = shiftResolution(options.resolution, steps);
    if (beyond === 0 && options.radial === undefined && options.axial === undefined) return { resolution };
    const { radial, axial } = countsOf(problem);
    const factor = ((domain as Shape).bridge ? 1.6 : 2) ** steps;
    return { resolution, radial: Math.round(radial * factor), axial: Math.round(axial * factor) };
  },
  async start(problem) {
    return new (await import('./simulation')).HybridSimulation(problem);
  },
};
