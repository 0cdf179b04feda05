// The configuration stage of Knezevic and Süli (2009), in modes for which M_q = I:
//
//   (I + Δt S/2λ − w Δt C(κⁿ⁺¹)) ψ* = (I + (1 − w) Δt C(κⁿ)) ψⁿ.
//
// Method I has w = 0 (eq. 3.26), and method II has w = 1 (eq. 3.38). The systems of method II are solved
// by GMRES, with method I's matrix as the preconditioner. Both are of first order. Richardson's
// extrapolation, twice the result of two half steps less that of a whole one, makes them of second.
import { BatchedGmres } from '../../numerics/batched-gmres';
import { type Address, DOUBLE, Workspace } from '../../numerics/workspace';
import { GRADIENT } from '../brownian/spring-batch';
import { Drift } from './alternating-drift';
import { ACROSS, type Harmonics, RATES, SKEW, SPIN, STRETCH } from './alternating-harmonics';
import type { RadialModes } from './alternating-radial';
import { Relaxation } from './alternating-relaxation';
import { type AlternatingSetup, coefficientCount, explicitLimit } from './alternating-setup';
import type { DensityStep } from './scheme';

/** A batch has about this many coefficients, so that it stays in the cache. */
const BATCH = 16_000;
const MOST_ROWS = 32;
/** Of the residual, which starts as the step's change. So it does not limit a steady state. */
const REDUCTION = 1e-6;
const MOST_HALVINGS = 6;

function partOf(step: DensityStep, first: number, count: number): DensityStep {
  const [before, after] = [step.before, step.after].map((all) =>
    all.subarray(first * GRADIENT, (first + count) * GRADIENT),
  );
  return { ...step, before, after };
}

export class AlternatingStepper {
  private readonly workspace = new Workspace();
  private readonly size: number;
  private readonly capacity: number;
  private readonly drift: Drift;
  private readonly gmres: BatchedGmres;
  private readonly rates: Address;
  private readonly vectors: Record<'start' | 'whole' | 'half' | 'end' | 'drifted' | 'load', Address>;
  /** For a whole step and for half of one. */
  private readonly relaxations: Relaxation[];
  /** Each row's w. */
  private shares: number[] = [];
  private explicitRows: number[] = [];
  private implicitRows: number[] = [];
  /** Each row's, as its whole step set them. */
  private goals: number[] = [];
  private readonly unsolved = new Set<number>();

  constructor(
    private readonly setup: AlternatingSetup,
    harmonics: Harmonics,
    modes: RadialModes,
  ) {
    const { workspace } = this;
    this.size = coefficientCount(setup);
    this.capacity = Math.min(MOST_ROWS, 4 * Math.ceil(BATCH / this.size / 4));
    this.drift = new Drift(workspace, harmonics, modes, this.capacity);
    this.rates = workspace.reserve(RATES * this.capacity);
    const [start, whole, half, end, drifted, load] = Array.from({ length: 6 }, () =>
      workspace.reserve(this.capacity * this.size),
    );
    this.vectors = { start, whole, half, end, drifted, load };
    this.relaxations = [0, 1].map(() => new Relaxation(workspace, harmonics, modes, this.capacity));
    this.gmres = new BatchedGmres(workspace, this.size, this.capacity);
  }

  step(rows: Float64Array, stride: number, step: DensityStep): void {
    const total = rows.length / stride;
    for (let first = 0; first < total; first += this.capacity) {
      const count = Math.min(this.capacity, total - first);
      const own = Array.from({ length: count }, (_, i) => rows.subarray((first + i) * stride).subarray(0, this.size));
      this.stepRows(own, partOf(step, first, count), MOST_HALVINGS);
    }
  }

  /** A row whose system defeats GMRES, as one at a corner can in a sudden start, takes two half steps instead. */
  private stepRows(rows: readonly Float64Array[], step: DensityStep, halvings: number): void {
    const { size, workspace } = this;
    const start = workspace.doubles(this.vectors.start, rows.length * size);
    for (const [i, row] of rows.entries()) start.set(row, i * size);
    this.unsolved.clear();
    const end = workspace.doubles(this.stepBatch(step, rows.length), rows.length * size);
    for (const [i, row] of rows.entries()) if (!this.unsolved.has(i)) row.set(end.subarray(i * size, (i + 1) * size));
    for (const i of Array.from(this.unsolved)) {
      // The march stops at a stress that is no number, and keeps its last good state.
      if (halvings === 0) rows[i].fill(Number.NaN);
      const own = { ...partOf(step, i, 1), length: step.length / 2 };
      const middle = own.before.map((rate, k) => (rate + own.after[k]) / 2);
      for (const half of [{ after: middle }, { before: middle }])
        if (!Number.isNaN(rows[i][0])) this.stepRows([rows[i]], { ...own, ...half }, halvings - 1);
    }
  }

  /** Gives the address of the result. */
  private stepBatch(step: DensityStep, count: number): Address {
    const { start, whole, half, end } = this.vectors;
    this.shares = Array.from({ length: count }, (_, row) => this.implicitShare(step, row));
    this.explicitRows = [...this.shares.keys()].filter((row) => this.shares[row] < 1);
    this.implicitRows = [...this.shares.keys()].filter((row) => this.shares[row] > 0);
    this.driftExplicitly(start, step, 0);
    this.goals = [];
    this.advance(whole, start, start, step, 1, 1);
    if (!this.setup.isExtrapolated) return whole;
    // The whole step is a good guess at each of the halves.
    this.copy(end, start, count * this.size);
    this.workspace.kernels.moveToward(end, whole, 0.5, count * this.size);
    this.advance(half, start, end, step, 0.5, 0.5);
    this.driftExplicitly(half, step, 0.5);
    this.advance(end, half, whole, step, 0.5, 1);
    this.workspace.kernels.moveToward(whole, end, 2, count * this.size);
    return whole;
  }

  /** Left to itself, a row goes over to method II gradually: a jump could keep a flow from settling. */
  private implicitShare({ length, Wi, after }: DensityStep, row: number): number {
    const { method } = this.setup;
    if (method !== 'automatic') return Number(method === 'II');
    const limit = explicitLimit(this.setup, Wi, after.subarray(row * GRADIENT, (row + 1) * GRADIENT));
    return Math.min(1, Math.max(0, (2 * length) / limit - 2));
  }

  /** Sets `drifted` to (1 − w) Δt C ψ, with the κ of a share of the step. */
  private driftExplicitly(from: Address, step: DensityStep, moment: number): void {
    const { explicitRows, shares } = this;
    if (explicitRows.length === 0) return;
    this.setRates(step, moment, (row) => (1 - shares[row]) * step.length);
    this.drift.apply(this.vectors.drifted, from, this.rates, explicitRows);
  }

  /** Takes a `part` of the step, which ends at the share `moment` of it. */
  private advance(to: Address, from: Address, guess: Address, step: DensityStep, part: 1 | 0.5, moment: number): void {
    const { workspace, size, shares, implicitRows } = this;
    const { kernels } = workspace;
    const { drifted, load } = this.vectors;
    const relaxation = this.relaxations[part === 1 ? 0 : 1];
    relaxation.factor((part * step.length) / (2 * step.Wi));
    this.copy(to, from, shares.length * size);
    for (const [row, share] of shares.entries()) {
      const at = row * size * DOUBLE;
      if (share < 1) kernels.addScaled(to + at, drifted + at, part, size);
    }
    relaxation.apply(to, [...shares.keys()]);
    if (implicitRows.length === 0) return;
    for (const row of implicitRows) {
      const at = row * size * DOUBLE;
      this.copy(load + at, to + at, size);
      this.copy(to + at, guess + at, size);
    }
    this.setRates(step, moment, (row) => shares[row] * part * step.length);
    const operator = (out: Address, source: Address, rows: readonly number[]): void => {
      this.drift.apply(out, source, this.rates, rows);
      relaxation.apply(out, rows);
    };
    const open = implicitRows.filter((row) => !this.unsolved.has(row));
    for (const row of this.gmres.solve(to, load, open, operator, REDUCTION, this.goals)) this.unsolved.add(row);
  }

  private copy(to: Address, from: Address, count: number): void {
    this.workspace.doubles(to, count).set(this.workspace.doubles(from, count));
  }

  private setRates({ before, after }: DensityStep, moment: number, scaleOf: (row: number) => number): void {
    const rates = this.workspace.doubles(this.rates, RATES * this.capacity);
    for (let row = 0; row < this.shares.length; row++) {
      const part = (i: number): number =>
        (1 - moment) * before[GRADIENT * row + i] + moment * after[GRADIENT * row + i];
      const [xx, xy, yx, yy, scale] = [part(0), part(1), part(2), part(3), scaleOf(row)];
      rates[RATES * row + STRETCH] = (scale * (xx - yy)) / 2;
      rates[RATES * row + SKEW] = (scale * (xy + yx)) / 2;
      rates[RATES * row + ACROSS] = scale * part(4);
      rates[RATES * row + SPIN] = (scale * (yx - xy)) / 2;
    }
  }
}
