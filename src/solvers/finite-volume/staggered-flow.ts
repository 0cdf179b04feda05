// The implicit step of a flow on a staggered cut grid (Harlow and Welch 1965):
//
//   α u − η Δu + ∇p = f,      ∇·u = 0.
//
// α is 0 in creeping flow. A pass corrects the velocity by multigrid, projects it, and moves the pressure
// by the projection's φ less a share of η ∇·u, the rotational term of Timmermans and others (1996). Passes are
// repeated until momentum holds as well, so there is no splitting error at any Reynolds number.
import type { DifferentialFluid } from '../../fluids/differential/fluid';
import { AXES } from '../../geometry/cut-grid';
import type { Goal } from '../../numerics/multigrid';
import { type Address, DOUBLE } from '../../numerics/workspace';
import type { CellSpace } from './cell-space';
import { Faces } from './faces';
import { type GivenFlow, givenFlow } from './given-flow';
import { Projector } from './projector';
import { Viscous } from './viscous';

/** The length of the cells' net fluxes over that of the faces' fluxes. */
export const MASS_TOLERANCE = 1e-7;
const ONE_CYCLE: Goal = { reduction: 0, mostCycles: 1 };
const IN_A_PASS: Goal = { reduction: 0.1, floor: 1e-12, mostCycles: 3 };
const TIGHT: Goal = { reduction: 0, floor: MASS_TOLERANCE, mostCycles: 60 };

/** Beside a wall, φ and η ∇·u each give about the whole correction, and both in full would overshoot for ever. */
const ROTATIONAL_SHARE = 0.5;

export class StaggeredFlow {
  readonly faces: Faces;
  readonly viscous: readonly Viscous[];
  readonly projector: Projector;
  /** The state is one vector: u, v, the amplitude, the driving −dp/dx, and p. */
  readonly length: number;
  readonly velocity: Address;
  readonly pressure: Address;
  /** f, for each axis. It is the caller's to set. */
  readonly force: Address;
  given: GivenFlow = { velocities: new Map(), shear: [] };
  viscosity = Number.NaN;
  passes = 0;
  private inertia = Number.NaN;
  private readonly pushes: Address;
  private readonly compliance: Address;
  private readonly residual: Address;
  private readonly change: Address;
  /** For a fixed flow rate: the state that a unit of driving adds in a pass. */
  private readonly response: Address | undefined;

  constructor(readonly space: CellSpace) {
    const { workspace, grid, shape, size } = space;
    const faces = new Faces(space);
    this.faces = faces;
    this.viscous = AXES.map((axis) => new Viscous(faces, axis));
    this.projector = new Projector(faces);
    this.length = 3 * size + 2;
    this.velocity = workspace.reserve(this.length);
    this.pressure = this.pressureIn(this.velocity);
    [this.force, this.pushes] = [space.reserve(2), space.reserve(2)];
    [this.residual, this.change, this.compliance] = [0, 1, 2].map(() => space.reserve());
    this.response = shape.periodic && 'flowRate' in shape.periodic ? workspace.reserve(this.length) : undefined;

    // The diagonal of ∇·(−Δ)⁻¹∇. It is a whole cell's volume, and keeps a sliver's pressure from lagging.
    const compliance = space.view(this.compliance);
    for (const axis of AXES) {
      const [pushes, volumes] = [space.part(this.pushes, axis), this.viscous[axis].volumes].map((at) => space.view(at));
      for (const k of faces.unknowns[axis]) {
        pushes[k] = volumes[k] / faces.gapOf(axis, k);
        const share = (grid.areas[axis][k] * pushes[k]) / this.viscous[axis].diagonal[k];
        compliance[grid.next(k, axis, -1)] += share;
        if (space.isInside(k, axis)) compliance[k] += share;
      }
    }
    for (const k of grid.cells)
      compliance[k] = 1 / (grid.fractions[k] === 1 || compliance[k] === 0 ? grid.volumes[k] : compliance[k]);
  }

  get state(): Float64Array {
    return this.space.workspace.doubles(this.velocity, this.length);
  }

  /** In any state. */
  pressureIn(state: Address): Address {
    return this.space.part(state, 2) + 2 * DOUBLE;
  }

  /** False if an end has no developed flow for this fluid. */
  setEnds(fluid: DifferentialFluid, Wi: number): boolean {
    const given = givenFlow(this.faces, fluid, Wi);
    if (given) this.given = given;
    return given !== undefined;
  }

  /** η and α. A change of their ratio costs about as much as a few passes. */
  setOperator(viscosity: number, inertia: number): void {
    const isSame = Math.abs(inertia / viscosity - this.inertia / this.viscosity) <= (1e-9 * inertia) / viscosity;
    [this.viscosity, this.inertia] = [viscosity, inertia];
    if (isSame) return;
    for (const own of this.viscous) own.setMass(inertia / viscosity);
    this.projector.adopt(this.viscous);
    this.findResponse();
  }

  /** Sets what is given, at this share of the full driving. */
  impose(amplitude: number): void {
    const { state, space } = this;
    const { periodic } = space.shape;
    for (const [index, value] of this.given.velocities) state[index] = amplitude * value;
    state[2 * space.size] = amplitude;
    if (periodic && 'pressureGradient' in periodic) state[2 * space.size + 1] = amplitude * periodic.pressureGradient;
    for (const axis of AXES) space.join(space.part(this.velocity, axis));
  }

  /** Returns the length of its viscous correction, over that of the velocity. */
  pass(): number {
    const { space, residual, change, velocity, viscosity, projector } = this;
    const { kernels, size, grid } = space;
    let moved = 0;
    for (const axis of AXES) {
      const own = this.viscous[axis];
      own.apply(change, velocity);
      kernels.setProduct(residual, own.volumes, space.part(this.force, axis), 1 / viscosity, size);
      kernels.addScaled(residual, change, -1, size);
      if (axis === 0 && grid.isPeriodic)
        kernels.addScaled(residual, own.volumes, this.state[2 * size + 1] / viscosity, size);
      space.pair(
        residual,
        space.part(this.pushes, axis),
        this.pressure,
        [-1 / viscosity, 0],
        [1 / viscosity, -grid.steps[axis]],
        true,
      );
      own.correct(change, residual, ONE_CYCLE);
      moved += kernels.dot(change, change, size);
      kernels.addScaled(space.part(velocity, axis), change, 1, size);
      space.join(space.part(velocity, axis));
    }
    projector.project(velocity, IN_A_PASS);
    kernels.addScaled(this.pressure, projector.potential, viscosity, size);
    kernels.addProduct(this.pressure, this.compliance, projector.excess, ROTATIONAL_SHARE * viscosity, size);
    space.join(this.pressure);
    this.holdFlowRate();
    this.passes++;
    return Math.sqrt(moved / (kernels.dot(velocity, velocity, 2 * size) + 1e-20 * size));
  }

  /** Brings the divergence within `MASS_TOLERANCE`. False if it cannot. */
  conserveMass(): boolean {
    return this.projector.project(this.velocity, TIGHT);
  }

  private flowRateOf(velocity: Address): number {
    const { grid } = this.space;
    const u = this.space.view(velocity);
    let rate = 0;
    for (let j = 0; j < grid.counts[1]; j++) rate += grid.areas[0][grid.index(0, j)] * u[grid.index(0, j)];
    return rate;
  }

  private findResponse(): void {
    const { response, space, projector } = this;
    if (response === undefined) return;
    space.view(response, 2).fill(0);
    space.copy(response, projector.mobility);
    space.join(response);
    projector.project(response, { ...TIGHT, floor: 1e-10 });
    space.copy(this.pressureIn(response), projector.potential);
  }

  private holdFlowRate(): void {
    const { response, space, state, viscosity } = this;
    const { periodic } = space.shape;
    if (response === undefined || !periodic || !('flowRate' in periodic)) return;
    const lack =
      (state[2 * space.size] * periodic.flowRate - this.flowRateOf(this.velocity)) / this.flowRateOf(response);
    space.kernels.addScaled(this.velocity, response, lack, 2 * space.size);
    space.kernels.addScaled(this.pressure, this.pressureIn(response), viscosity * lack, space.size);
    state[2 * space.size + 1] += viscosity * lack;
  }
}
