// The nodal method's descriptor, kept apart from the solver so that it loads without it.
import type { CrossSection } from '../../geometry/section';
import { isMotion } from '../../geometry/shape';
import type { Objection } from '../../numerics/parameter';
import { shiftResolution } from '../common-parameters';
import type { Method } from '../simulation';
import { baseGridOf, cellsOf, hasNewtonianProfile, NODAL, type NodalOptions } from './settings';

/** In the box round the finest level, and in use. Together they keep the solver and its picture under 500 MB. */
const MOST_NODES = { spanned: 4e6, used: 300_000 };
/** About how many nodes the patches add for each of the finest cells along a wall. */
const NODES_BY_WALL = 10;

function sizeObjection(section: CrossSection, options: NodalOptions): Objection | undefined {
  const { levels, ratio } = options;
  if (ratio === 3) return { path: 'method.ratio', message: 'must be 2 or 4.' };
  if (levels === 0 && ratio !== NODAL.ratio.default)
    return { path: 'method.ratio', message: 'has no effect while method.levels is 0. Set it to 2, or add a level.' };
  const { cells, spacing } = baseGridOf(section, options);
  const fits = (scale: number): boolean =>
    cells[0] * cells[1] * scale ** 2 <= MOST_NODES.spanned &&
    section.area / spacing ** 2 + (NODES_BY_WALL * ratio * (scale - 1) * section.perimeter) / (2 * spacing) <=
      MOST_NODES.used;
  if (fits(ratio ** levels)) return undefined;
  const base = options.cells === undefined ? 'method.resolution' : 'method.cells';
  return fits(1)
    ? { path: 'method.levels', message: `gives too many nodes for memory in this duct. Lower it or ${base}.` }
    : { path: base, message: 'gives too many nodes for memory in this duct. Lower it, or make the duct less narrow.' };
}

export const nodal: Method<typeof NODAL> = {
  title: 'Nodal multigrid',
  parameters: NODAL,
  equations: [
    String.raw`\nabla^2 w = -G`,
    String.raw`\langle w\rangle = 1,\quad \dot\gamma = |\nabla w|`,
    String.raw`\when{stencil=shortley-weller}{w_{xx} \approx \frac{2}{l+r}\Big(\frac{w_l-w}{l}+\frac{w_r-w}{r}\Big)}`,
    String.raw`\when{stencil=linear}{w_{xx} \approx \frac{1}{h}\Big(\frac{w_l-w}{l}+\frac{w_r-w}{r}\Big)}`,
  ],
  note: 'McCorquodale, Colella, Grote and Vay (2004), J. Comput. Phys. They solve for electric fields in space, on patches fixed by hand. The duct, the placing of patches along its walls and the extrapolation of the shear to them are the lab’s own. The mesh layer shows the cells of every level.',
  objection({ domain, fluid, Re, transient, options }) {
    if (isMotion(domain) || !domain.section)
      return {
        path: 'method.flow',
        message: '"nodal" serves the duct only. Leave it out, or set geometry.kind to duct.',
      };
    if (!hasNewtonianProfile(fluid))
      return {
        path: 'fluid.model',
        message: 'must be newtonian, oldroyd-b or ucm in a duct. For other fluids, use the channel or pipe.',
      };
    if (transient)
      return { path: 'time.mode', message: 'must be steady in a duct. For a run in time, use the channel or pipe.' };
    if (Re > 0) return { path: 'flow.Re', message: 'must be 0 in a duct, whose developed flow is the same at any Re.' };
    return sizeObjection(domain.section, options);
  },
  refined({ options }, steps) {
    const { resolution, beyond } = shiftResolution(options.resolution, steps);
    const isNamed = options.cells === undefined && beyond === 0;
    return { resolution, cells: isNamed ? undefined : Math.round(cellsOf(options) * 2 ** steps) };
  },
  async start(problem) {
    const { DuctSimulation } = await import('./duct-simulation');
    return new DuctSimulation(problem);
  },
};
