// The variable-density finite-element projection (Yu, Sakai and Sethian 2007, equations 20 to 22). Pressure is bilinear
// between the corners of the cells, and velocity constant in each. For every bilinear ψ that is 0 on the open sides,
//
//   ∫ (Δt/ρ) (∇p + κ ∇H/We)·∇ψ r dr dx = ∫ u*·∇ψ r dr dx,      u = u* − (Δt/ρ) ⟨∇p + κ ∇H/We⟩.
//
// H is bilinear too, so a constant curvature is balanced exactly by a jump in pressure. The nine-point stiffness is a
// five-point one less a term in each cell's mixed difference, and lies between a third of it and all of it on any
// grid. So multigrid on the five points preconditions it.
import { Multigrid } from '../../numerics/multigrid';
import { type Conductances, noConductances } from '../../numerics/multigrid-level';
import { type Address, Workspace } from '../../numerics/workspace';
import type { PhaseGrid } from './grid';
import type { PhaseState } from './state';
import type { Surface } from './surface';

/** Of the change in pressure. The next step projects whatever divergence is left. */
const GOAL = { reduction: 1e-3, floor: 1e-9, mostCycles: 200 };
/** The weight r makes a cell's outer edge count for this much more than half of it, in cells. */
const SKEW = 1 / 12;

export class NodalProjection {
  private readonly multigrid: Multigrid;
  private readonly workspace = new Workspace();
  private readonly conductances: Conductances;
  private readonly change: Address;
  private readonly source: Address;
  private readonly twistWeights: Address;
  private readonly twists: Address;
  /** The corners where the pressure is given. */
  private readonly fixed: number[];
  private readonly inlet: number[];

  constructor(private readonly grid: PhaseGrid) {
    const { size, steps, openings, phases } = grid;
    this.multigrid = new Multigrid(this.workspace, grid.layout);
    [this.change, this.source, this.twistWeights, this.twists] = [0, 1, 2, 3].map(() => this.workspace.reserve(size));
    this.conductances = noConductances(size);
    this.fixed = [...new Set(openings.flatMap(({ face, axis }) => [face, face + steps[1 - axis]]))];
    this.inlet = phases.tube ? this.fixed.filter((k) => grid.columnOf(k) === 0) : [];
  }

  /**
   * Turns u* into u, and sets the state's pressure and its push. The coarse grids keep their last densities unless
   * `isRenewed`. Returns the number of iterations, or undefined if they stall.
   */
  project(state: PhaseState, surface: Surface, dt: number, isRenewed: boolean, goal = GOAL): number | undefined {
    const { workspace, multigrid } = this;
    const { size, stride, rows } = this.grid;
    const { pressure } = state;
    for (const k of this.inlet) pressure[k] = state.numbers.inletPressure;
    this.setConductances(surface.density);
    if (isRenewed) multigrid.setOperator(this.conductances);
    else multigrid.finest.set(this.conductances);
    this.setSource(state, surface, dt);
    const earlier = multigrid.cycles;
    const isSolved = multigrid.solve(this.change, this.source, goal, (image, x) =>
      workspace.kernels.subtractTwists(
        image,
        x,
        this.twistWeights,
        multigrid.finest.inverse,
        this.twists,
        stride,
        rows,
      ),
    );
    if (!isSolved) return undefined;
    const change = workspace.doubles(this.change, size);
    for (let k = 0; k < size; k++) pressure[k] += change[k];
    this.correct(state, surface, dt);
    return multigrid.cycles - earlier;
  }

  private setConductances(density: Float64Array): void {
    const { cells, radii, stride, size, steps } = this.grid;
    const { links, walls } = this.conductances;
    const [across, up] = links;
    const weights = this.workspace.doubles(this.twistWeights, size);
    for (const values of [...links, ...walls]) values.fill(0);
    for (let n = 0; n < cells.length; n++) {
      const k = cells[n];
      const lightness = 1 / density[k];
      const half = 0.5 * radii[k] * lightness;
      across[k + 1] += half - SKEW * lightness;
      across[k + stride + 1] += half + SKEW * lightness;
      up[k + stride] += half;
      up[k + stride + 1] += half;
      weights[k] = (2 / 3) * half;
    }
    for (let axis = 0; axis < 2; axis++) {
      const [own, toWall, step] = [links[axis], walls[axis], steps[axis]];
      for (const k of this.fixed) {
        toWall[k - step] += own[k];
        own[k] = 0;
        if (k + step >= size) continue;
        toWall[k + step] += own[k + step];
        own[k + step] = 0;
      }
      for (const k of this.fixed) toWall[k] = 0;
    }
  }

  private setSource({ velocity: [u, v], pressure: p }: PhaseState, surface: Surface, dt: number): void {
    const { cells, radii, stride, size, h } = this.grid;
    const { density, tension, cornerShare: H } = surface;
    const source = this.workspace.doubles(this.source, size).fill(0);
    const ratio = h / dt;
    for (let n = 0; n < cells.length; n++) {
      const k = cells[n];
      const above = k + stride;
      const r = radii[k];
      const lightness = 1 / density[k];
      const first = p[k] + tension[k] * H[k];
      const second = p[k + 1] + tension[k] * H[k + 1];
      const third = p[above] + tension[k] * H[above];
      const fourth = p[above + 1] + tension[k] * H[above + 1];
      const inner = (0.5 * r - SKEW) * (ratio * u[k] - lightness * (second - first));
      const outer = (0.5 * r + SKEW) * (ratio * u[k] - lightness * (fourth - third));
      const near = 0.5 * r * (ratio * v[k] - lightness * (third - first));
      const far = 0.5 * r * (ratio * v[k] - lightness * (fourth - second));
      const twist = (r / 3) * lightness * (first - second - third + fourth);
      source[k] += twist - inner - near;
      source[k + 1] += inner - far - twist;
      source[above] += near - outer - twist;
      source[above + 1] += outer + far + twist;
    }
    for (const k of this.fixed) source[k] = 0;
  }

  private correct({ velocity: [u, v], pressure: p, push }: PhaseState, surface: Surface, dt: number): void {
    const { cells, radii, stride, h } = this.grid;
    const { density, tension, cornerShare: H } = surface;
    const [pushX, pushY] = push;
    for (let n = 0; n < cells.length; n++) {
      const k = cells[n];
      const above = k + stride;
      const first = p[k] + tension[k] * H[k];
      const second = p[k + 1] + tension[k] * H[k + 1];
      const third = p[above] + tension[k] * H[above];
      const fourth = p[above + 1] + tension[k] * H[above + 1];
      const scale = -0.5 / (h * density[k]);
      pushX[k] =
        scale * (second - first + fourth - third + ((2 * SKEW) / radii[k]) * (first - second - third + fourth));
      pushY[k] = scale * (third - first + fourth - second);
      u[k] += dt * pushX[k];
      v[k] += dt * pushY[k];
    }
  }
}
