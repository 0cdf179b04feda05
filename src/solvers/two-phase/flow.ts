// One step of the coupled level-set and projection method of Yu, Sakai and Sethian (2007), for an Oldroyd-B liquid in
// air. With pressure in units of ρU², and ρ and μ following the level set φ,
//
//   ρ Du/Dt = −∇p + ∇·(2μD) + (1 − β)/Re ∇·e − κ ∇H/We,      ∇·u = 0,      Dφ/Dt = 0,
//
// where μ = β/Re in the liquid. The paper's Re is on the solvent alone, its λ is Wi, and its z and r are x and y.
//
//   1. Predict u and φ on the faces at the half step.      2. Project those velocities.
//   3. Advance φ, and take the materials from its mean.    4. Advance u explicitly, to u*.
//   5. Project u*, with the surface tension.               6. Advance the stress.
//   7. Now and then, make φ a distance again.
import { totalOf } from '../../geometry/phases';
import { bodiesOf, inflowOf, liquidFraction } from './census';
import { advanceCircuit } from './circuit';
import { ContactLine } from './contact-line';
import { EdgeProjection } from './edge-projection';
import { Godunov } from './godunov';
import { Gradients } from './gradients';
import { AXES, type Pair, type PhaseGrid } from './grid';
import type { LevelSetOptions } from './method';
import { NodalProjection } from './nodal-projection';
import { BAND, Redistancer } from './redistance';
import { PhaseState } from './state';
import { PolymerStress } from './stress';
import { Surface } from './surface';
import { Viscosity } from './viscosity';

export interface Liquid {
  Wi: number;
  Re: number;
  /** The solvent's share of the viscosity. */
  beta: number;
}

/** The share of a cell that the fastest wave crosses in a step. */
const COURANT = 0.7;
/** The air's viscosity would set the step on any fine grid, so it takes up to this many of its own in each. */
const MOST_VISCOUS_STEPS = 6;
/** In cells. */
const TRAVEL_BETWEEN_RESETS = 1.5;
/** Coarse grids only precondition, and the surface moves about one of their cells in this many steps. */
const STEPS_BETWEEN_COARSENINGS = 4;
const FIRST_PROJECTION = { reduction: 1e-6, floor: 1e-9, mostCycles: 200 };

export class TwoPhaseFlow {
  readonly state: PhaseState;
  private readonly nodal: NodalProjection;
  private readonly edges: EdgeProjection;
  /** The speed of the fastest wave, as `stableStep` last found it. */
  fastest = 0;
  private readonly surface: Surface;
  private readonly contactLine: ContactLine;
  private readonly viscosity: Viscosity;
  private readonly gradients: Gradients;
  private readonly stress: PolymerStress;
  private readonly redistancer: Redistancer;
  private readonly velocityPredictors: Pair<Godunov>;
  private readonly levelPredictor: Godunov;
  private readonly crossing: Pair<Float64Array>;
  private readonly forces: Pair<Float64Array>;
  private readonly midVelocity: Pair<Float64Array>;
  private readonly midLevel: Float64Array;
  /** The density that the polymer's force is divided by. */
  private readonly stressedMass: Float64Array;
  /** Both over ρUL. Without a memory, the polymer is so much more solvent. */
  private readonly solventViscosity: number;
  private readonly polymerViscosity: number;
  private viscousStep = 0;
  /** The coarse grids belong to another state. */
  private isStale = true;

  constructor(
    private readonly grid: PhaseGrid,
    private readonly liquid: Liquid,
    stressForce: LevelSetOptions['stressForce'] = 'per-mass',
  ) {
    this.state = new PhaseState(grid);
    [this.nodal, this.edges] = [new NodalProjection(grid), new EdgeProjection(grid)];
    [this.surface, this.contactLine] = [new Surface(grid), new ContactLine(grid)];
    [this.viscosity, this.gradients] = [new Viscosity(grid), new Gradients(grid)];
    [this.stress, this.redistancer] = [new PolymerStress(grid, this.gradients), new Redistancer(grid)];
    this.velocityPredictors = [new Godunov(grid, false), new Godunov(grid, false)];
    this.levelPredictor = new Godunov(grid, true);
    [this.crossing, this.forces, this.midVelocity] = [grid.blankPair(), grid.blankPair(), grid.blankPair()];
    this.midLevel = grid.blank();
    this.stressedMass = stressForce === 'per-mass' ? this.surface.density : grid.blank().fill(1);
    this.polymerViscosity = liquid.Wi > 0 ? (1 - liquid.beta) / liquid.Re : 0;
    this.solventViscosity = 1 / liquid.Re - this.polymerViscosity;
  }

  /** The state at t = 0, with the polymer relaxed. */
  start(): Float64Array {
    const { grid, surface } = this;
    const { liquid, speed } = grid.phases;
    const state = new PhaseState(grid);
    for (const k of grid.cells)
      state.level[k] = Math.max(-BAND, Math.min(BAND, liquid(grid.xOf(k), grid.yOf(k)) / grid.h));
    state.numbers.supplied = totalOf(bodiesOf(grid, state), 'volume');
    if (!speed) return state.save();
    for (const k of grid.cells) state.velocity[0][k] = speed(grid.xOf(k)) * Math.min(1, (state.level[k] + BAND) / 2);
    surface.read(state.level);
    surface.tension.fill(0);
    this.nodal.project(state, surface, 1, true, FIRST_PROJECTION);
    for (const values of [state.pressure, ...state.push]) values.fill(0);
    return state.save();
  }

  load(values: Float64Array): void {
    this.state.load(values);
    this.isStale = true;
    this.readMaterials(this.state.level);
  }

  /** Equation 37: the limits of the flow with its elastic waves, of capillary waves, of viscosity and of acceleration. */
  stableStep(): number {
    const { cells, h, phases } = this.grid;
    const { share, density } = this.surface;
    const { velocity, strain, acceleration } = this.state;
    const [[u, v], [xx, , yy], [ax, ay]] = [velocity, strain, acceleration];
    const { polymerViscosity, liquid } = this;
    const capillary = Math.sqrt((phases.weber * (1 + 1 / phases.densityRatio) * h ** 3) / (8 * Math.PI));
    // A polymer that relaxes within a step acts as a viscosity, whose limit this time gives.
    const shortestMemory = (h * h) / (2 * polymerViscosity + 1e-12);
    let [fastest, hardest] = [0, 0];
    for (let n = 0; n < cells.length; n++) {
      const k = cells[n];
      let speed = Math.abs(u[k]) + Math.abs(v[k]);
      if (share[k] > 0) {
        const modulus = Math.max(0, xx[k], yy[k]) + share[k] / (liquid.Wi * share[k] + shortestMemory * density[k]);
        speed += Math.sqrt((2 * polymerViscosity * modulus) / density[k]);
      }
      fastest = Math.max(fastest, speed);
      hardest = Math.max(hardest, Math.abs(ax[k]) + Math.abs(ay[k]));
    }
    this.fastest = fastest;
    const explicit = COURANT * Math.min(h / fastest, Math.sqrt((2 * h) / hardest));
    return Math.min(explicit, capillary, MOST_VISCOUS_STEPS * this.viscousStep);
  }

  /** False if a projection stalls, which leaves the state half changed. */
  step(dt: number): boolean {
    const isRenewed = this.state.numbers.steps++ % STEPS_BETWEEN_COARSENINGS === 0 || this.isStale;
    this.isStale = false;
    const { state, crossing, surface, midLevel, midVelocity } = this;
    const { velocity, level, numbers } = state;
    const { size, phases } = this.grid;
    if (phases.tube) advanceCircuit(numbers, phases.tube.drive, inflowOf(this.grid, state), dt);

    for (const axis of AXES) {
      this.velocityPredictors[axis].predict(velocity[axis], velocity, dt, state.acceleration[axis]);
      this.velocityPredictors[axis].solveRiemann(crossing[axis], axis);
    }
    this.levelPredictor.predict(level, velocity, dt);
    if (!this.edges.project(crossing, surface.density, isRenewed)) return false;

    midLevel.set(level);
    this.levelPredictor.addTransport(level, crossing, -dt);
    for (let k = 0; k < size; k++) midLevel[k] = 0.5 * (midLevel[k] + level[k]);
    this.readMaterials(midLevel);

    for (const axis of AXES) midVelocity[axis].set(velocity[axis]);
    this.advanceMomentum(dt);
    const iterations = this.nodal.project(state, surface, dt, isRenewed);
    if (iterations === undefined) return false;
    numbers.iterations += iterations;
    for (const axis of AXES) {
      const [before, after, acceleration] = [midVelocity[axis], velocity[axis], state.acceleration[axis]];
      for (let k = 0; k < size; k++) {
        acceleration[k] += (after[k] - before[k]) / dt;
        before[k] = 0.5 * (before[k] + after[k]);
      }
    }

    if (this.liquid.beta < 1) {
      this.gradients.find(midVelocity, this.contactLine.slips);
      this.stress.advance(state.strain, midVelocity, surface.share, this.liquid.Wi, dt);
    }
    this.keepAccounts(dt);
    if (numbers.travel > TRAVEL_BETWEEN_RESETS) {
      this.redistancer.reset(level);
      numbers.travel = 0;
    }
    return true;
  }

  private readMaterials(level: Float64Array): void {
    const { surface, contactLine } = this;
    const { densityRatio, airReynolds } = this.grid.phases;
    surface.read(level);
    contactLine.apply(surface, level, this.state.velocity);
    this.gradients.weigh(surface.density);
    const air = 1 / (densityRatio * airReynolds);
    this.viscousStep = this.viscosity.set(
      surface.share,
      surface.density,
      this.solventViscosity,
      air,
      contactLine.slips,
    );
  }

  /** Leaves u·∇u in the state's acceleration. The last push is lent to the viscous steps, which it nearly balances. */
  private advanceMomentum(dt: number): void {
    const { forces, state } = this;
    const { size } = this.grid;
    for (const axis of AXES) {
      const [force, transport, push] = [forces[axis], state.acceleration[axis].fill(0), state.push[axis]];
      this.velocityPredictors[axis].addTransport(transport, this.crossing, 1);
      for (let k = 0; k < size; k++) force[k] = push[k] - transport[k];
    }
    if (this.polymerViscosity > 0) this.stress.addForce(forces, state.strain, this.stressedMass, this.polymerViscosity);
    const count = Math.ceil(dt / this.viscousStep);
    this.viscosity.advance(state.velocity, forces, dt / count, count);
    for (const axis of AXES) {
      const [speed, push] = [state.velocity[axis], state.push[axis]];
      for (let k = 0; k < size; k++) speed[k] -= dt * push[k];
    }
  }

  private keepAccounts(dt: number): void {
    const { grid, crossing, midLevel } = this;
    const { cells, openings, radii, h, phases } = grid;
    const { numbers, velocity } = this.state;
    const [u, v] = velocity;
    let fastest = 0;
    for (let n = 0; n < cells.length; n++) {
      const k = cells[n];
      if (Math.abs(midLevel[k]) < 1) fastest = Math.max(fastest, u[k] * u[k] + v[k] * v[k]);
    }
    numbers.travel += (Math.sqrt(fastest) * dt) / h;
    for (const { cell, face, axis, side } of openings) {
      const area = Math.PI * (2 * radii[cell] + axis) * h * h;
      const passed = dt * crossing[axis][face] * area * liquidFraction(midLevel[cell]);
      if (phases.tube && side < 0) numbers.supplied += passed;
      else numbers.departed += side * passed;
    }
    numbers.time += dt;
  }
}
