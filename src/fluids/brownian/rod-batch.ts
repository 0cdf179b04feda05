// Brownian dynamics of semiflexible bead-rod chains with anisotropic friction (Montesi, Morse and
// Pasquali 2005), in units of a = kT = ζ⊥ = 1:
//
//   dR_i/dt = ∇uᵀ·R_i + ζ_i⁻¹·(F_i + η_i + λ_i u_i − λ_{i−1} u_{i−1}),      ζ_i⁻¹ = I + (ζ⊥/ζ∥ − 1) ũ_i ũ_i,
//   F_i = ∂/∂R_i (K Σ u_k·u_{k−1} − ½ ln det Ĝ).
//
// The rods u_i keep their length through the tensions λ_i, and ũ_i is the tangent at a bead. A step is
//
//   bend:       the cosines, and the rigidity that gives bending and the metric pseudoforce together
//   draw:       η′ of variance 2ζ/Δt
//   project:    η, which is η′ without its parts along the constraints (a tridiagonal solve with Ĝ)
//   exert, eliminate, move:   forces, tensions (a tridiagonal solve with Ĥ), and half a step
//
// and then the same from the midpoint, with the same η, for the whole step. Its weak order is 1.
// With bars for forces that include the tensions they cause, the filtered stress of a chain is
//
//   by forces:   σ = −Σ R_i F̄_i − ½ Σ (R_i η̄_i at the end − R_i η̄_i at the start),      their (52) and (54)
//   by drag:     σ = −Σ R_i ζ_i·(ΔR_i/Δt − ∇uᵀ·R_i) half way + Σ R_i η̄_i at the start.
//
// Σ R_i η̄_i at the start has no mean, and cancels noise of variance 1/Δt. Unfiltered, σ lacks one such term.
// The two agree as Δt → 0. But the first leaves a stiff chain a false tension of order K Δt, whereas
// the drag changes sign with time, so that bending adds nothing to its mean as long as the steps are reversible.
import { KeyedRandom } from '../../numerics/random';
import { type Address, DOUBLE, type Workspace } from '../../numerics/workspace';
import type { RodChain } from '../molecule';
import { bendAt } from './rod-scales';

/** The parts of the method that can be changed, to see what each is for. */
export interface RodParts {
  projectedNoise: boolean;
  metricForce: boolean;
  filteredStress: boolean;
  stressFrom: 'drag' | 'forces';
}

export interface RodSteps {
  length: number;
  /** ∂u/∂x, ∂u/∂y, ∂v/∂x, ∂v/∂y and the rate across the plane. */
  gradient: readonly number[];
  /** The share of the gradient in each step. */
  amplitudes: Float64Array;
  /** The number of the first, which keys its noise. */
  step: number;
  /** The stress is found in so many steps, `stride` apart, that end with the last. */
  measured: number;
  stride: number;
}

/** Doubles in a bead's record in the kernel. */
const RECORD = 36;
/** The generator draws for four members at once. */
export const BLOCK = 4;
const MOST_STEPS = 1024;

/** x, y, z of each rod of a chain from the Boltzmann distribution. */
function restingRods({ beads, stiffness }: RodChain, random: KeyedRandom): number[] {
  const rods: number[] = [];
  let rod = [0, 0, 0];
  for (let i = 1; i < beads; i++) {
    const [previous, free] = [rod, rod.map(() => random.gaussian())];
    const along = free.reduce((sum, part, c) => sum + part * previous[c], 0);
    const across = free.map((part, c) => part - along * previous[c]);
    const bend = i === 1 ? 1 : bendAt(stiffness, random.uniform());
    const scale = Math.sqrt(bend * (2 - bend)) / Math.hypot(...across);
    rod = across.map((part, c) => scale * part + (1 - bend) * previous[c]);
    rods.push(...rod);
  }
  return rods;
}

/** A state holds an even number of chains, pair after pair. The chain's stiffness and friction may change. */
export class RodBatch {
  /** Doubles in the state of one chain. */
  private readonly width: number;
  private readonly work: Address;
  private readonly noise: Address;
  private readonly gradient: Address;
  private readonly amplitudes: Address;
  private readonly sums: Address;

  constructor(
    private readonly workspace: Workspace,
    public chain: RodChain,
    private readonly parts: RodParts,
    private readonly seed: number,
  ) {
    this.width = 3 * (chain.beads - 1);
    this.work = workspace.reserve(RECORD * (chain.beads + 2));
    this.noise = workspace.reserve(3 * chain.beads * BLOCK);
    this.gradient = workspace.reserve(5);
    this.amplitudes = workspace.reserve(MOST_STEPS);
    this.sums = workspace.reserve(8);
  }

  reserveState(members: number): Address {
    return this.workspace.reserve(members * this.width);
  }

  /** The part of a state from an even member on. */
  from(state: Address, member: number): Address {
    return state + DOUBLE * member * this.width;
  }

  /** Gives each member, numbered from `first`, a shape from the Boltzmann distribution. */
  rest(state: Address, members: number, first: number): void {
    const values = this.workspace.doubles(state, members * this.width);
    for (let member = 0; member < members; member++) {
      const rods = restingRods(this.chain, new KeyedRandom(this.seed, first + member));
      for (const [k, part] of rods.entries()) values[this.offsetOf(member) + 2 * k] = part;
    }
  }

  /** Copies x, y, z of each rod of one member. */
  read(rods: Float64Array, state: Address, member: number): void {
    const values = this.workspace.doubles(state + DOUBLE * this.offsetOf(member), 2 * this.width - 1);
    for (let k = 0; k < this.width; k++) rods[k] = values[2 * k];
  }

  /** Moves members that are numbered from `first`. Gives xx, xy, yy, zz of their σ: its mean over the measured steps, summed over them. */
  advance(state: Address, members: number, first: number, steps: RodSteps): number[] {
    const { workspace, chain, parts } = this;
    const { length, amplitudes, measured, stride } = steps;
    const sums = workspace.doubles(this.sums, 8).fill(0);
    const switches = [parts.projectedNoise, parts.metricForce, parts.filteredStress, parts.stressFrom === 'drag'];
    const flags = switches.reduce((bits, isOn, bit) => bits + (Number(isOn) << bit), 0);
    workspace.doubles(this.gradient, 5).set(steps.gradient);
    // Pieces are counted from the end, as the measured steps are.
    const piece = stride * Math.floor(MOST_STEPS / stride);
    for (let later = Math.ceil(amplitudes.length / piece) - 1; later >= 0; later--) {
      const to = amplitudes.length - later * piece;
      const from = Math.max(0, to - piece);
      workspace.doubles(this.amplitudes, to - from).set(amplitudes.subarray(from, to));
      for (let member = 0; member < members; member += BLOCK)
        workspace.kernels.stepRods(
          this.from(state, member),
          this.sums,
          this.work,
          this.noise,
          this.gradient,
          this.amplitudes,
          to - from,
          measured - (later * piece) / stride,
          stride,
          Math.min(BLOCK, members - member),
          first + member,
          this.seed,
          steps.step + from,
          chain.beads,
          chain.stiffness,
          chain.frictionRatio,
          length,
          flags,
        );
    }
    return [0, 2, 4, 6].map((lane) => (sums[lane] + sums[lane + 1]) / measured);
  }

  private offsetOf(member: number): number {
    return (member - (member % 2)) * this.width + (member % 2);
  }
}
