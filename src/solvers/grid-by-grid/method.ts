// The method of Park (2012), kept apart from its solver so that it loads without it.
import type { Shape } from '../../geometry/shape';
import type { Objection } from '../../numerics/parameter';
import { INERTIA } from '../common-parameters';
import { gridObjection, refinedGrid } from '../finite-volume/grid-settings';
import type { Method, Problem } from '../simulation';
import { type InversionOptions, LEAST_SOLVENT, parameters } from './settings';

function fluidObjection({ fluid, options }: Problem<InversionOptions>): Objection | undefined {
  if (fluid.thinning || fluid.needsMolecules || fluid.modes.some(({ law }) => !law.isHookean || law.slip))
    return {
      path: 'fluid.model',
      message: 'must be newtonian, oldroyd-b or ucm for "grid-by-grid", whose solve is linear. Or use finite-volume.',
    };
  if (fluid.modes.length > 1)
    return { path: 'fluid.modes', message: 'must have one row at most for "grid-by-grid". Or use finite-volume.' };
  if (options.evss === 'off' && fluid.solventViscosity < LEAST_SOLVENT)
    return {
      path: 'method.evss',
      message: `must be on or automatic below β = ${LEAST_SOLVENT}, or the flow has too little viscosity of its own.`,
    };
  return undefined;
}

function flowObjection({ domain, fluid, Wi, Re, transient }: Problem<InversionOptions>): Objection | undefined {
  const { nudge, periodic } = domain as Shape;
  if (nudge)
    return {
      path: 'method.flow',
      message: '"grid-by-grid" cannot follow a flow that may lose its symmetry. Use finite-volume or spectral.',
    };
  if (transient && Wi > 0 && Re === 0 && fluid.solventViscosity === 0 && periodic && 'pressureGradient' in periodic)
    return {
      path: 'flow.Re',
      message: 'must be above 0 when a pressure drives a fluid without solvent in time, or it starts infinitely fast.',
    };
  return undefined;
}

export const gridByGrid: Method<typeof parameters> = {
  title: 'Grid-by-grid inversion',
  parameters,
  usesGrid: true,
  equations: [
    String.raw`${INERTIA} = \nabla\cdot\boldsymbol\sigma`,
    String.raw`\nabla\cdot\mathbf u = 0`,
    String.raw`\mathbf C = (\mathbf u\cdot\nabla\boldsymbol\tau)_{\mathrm{last\ pass}}`,
  ],
  note:
    'Park 2012, “Viscoelastic flow through an axisymmetric contraction using the grid-by-grid inversion method”. ' +
    'The advection C of the stress is lagged, so each cell solves a 3 × 3 system of its own, and each step is iterated. ' +
    'A projection on a staggered grid replaces the paper’s collocated SIMPLE, and has no points on the wall itself. ' +
    'The paper gives no time step or tolerance, so these are the lab’s. Toward a steady state each cell takes its own step. ' +
    'In time, EVSS splits off only as much viscosity as the step needs.',
  objection: (problem) =>
    gridObjection(problem, 'grid-by-grid', 4) ?? fluidObjection(problem) ?? flowObjection(problem),
  refined: refinedGrid,
  async start(problem) {
    const [{ MarchingSimulation }, { InversionStepper }] = await Promise.all([
      import('../marching-simulation'),
      import('./stepper'),
    ]);
    return new MarchingSimulation(problem, (posed) => new InversionStepper(posed));
  },
};
