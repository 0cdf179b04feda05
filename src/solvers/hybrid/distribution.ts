// Cell-vertex finite volumes for ∂τ/∂t + a·∇τ = Q about an axis, by fluctuation distribution (Chandio,
// Sujatha and Webster 2004, equations 9 to 13). τ and Q are linear on each sub-triangle T, whose
// residuals are R_T = −∫a·∇τ and Q_T = ∫Q. Every integral carries the weight r. At a node l,
//
//   consistent      Ω_l τ_l′ = Σ α_l R_T + α̃_l Q_T
//   inconsistent    Ω_l τ_l′ = Σ α_l R_T + Q_l
//   CT3             τ_l′ = Σ (δ α_l (R_T + Q_T) + (1 − δ)(R_T/3 + Q_l)) / Σ (δ α_l + (1 − δ)/3) Ω_T
//
// Q_l is taken over the third of T that belongs to the node's median dual cell, Ω_l = Σ Ω_T/3, and
// δ = min(1, Wi |a|/(3 √area)). The shares α and α̃ are in `shares.ts`.
import { type Polymer, zeros } from '../../fluids/differential/polymer';
import type { NodeState, Velocities } from './node-state';
import { type HybridOptions, type Scheme, sourceSchemeOf } from './settings';
import { laxShares, ldaShares, ldbShares, psiShares } from './shares';
import { doubleArea, type Places, type TriangleMesh } from './triangle-mesh';

/** The mean of a linear function over a corner's third is this much of the corner's value, plus `OTHERS` of all three. */
const OWN = 15 / 36;
const OTHERS = 7 / 36;

export class Distribution {
  /** Three numbers for each sub-triangle: R_T = −Σ k_l τ_l, and Q_T = Σ m_l Q_l. */
  private readonly k: Float64Array;
  private readonly m: Float64Array;
  /** The k by which downstream is told. */
  private readonly upwindK: Float64Array;
  private readonly fluxShares: Float64Array;
  private readonly sourceShares: Float64Array;
  private readonly volumes: Float64Array;
  private readonly blends: Float64Array;
  private readonly dualVolumes: Float64Array;
  private readonly sourceScheme: Scheme;
  private readonly along = new Float64Array(3);
  private readonly unusedStress: Float64Array[];
  private readonly source: Float64Array;
  /** The largest Σ max(0, k_l)/Ω_l: one over the step whose Courant number is 1. */
  crossingRate = 0;

  constructor(
    private readonly mesh: TriangleMesh,
    private readonly options: HybridOptions,
  ) {
    const { length } = mesh.cells;
    this.sourceScheme = sourceSchemeOf(options);
    [this.k, this.m, this.upwindK, this.fluxShares] = zeros(4, length);
    this.sourceShares = this.sourceScheme === options.scheme ? this.fluxShares : new Float64Array(length);
    [this.volumes, this.blends] = zeros(2, length / 3);
    [this.dualVolumes, this.source, ...this.unusedStress] = zeros(6, mesh.nodes);
  }

  /** `carrying` is the fluid's velocity less the mesh's. */
  prepare(state: Places & Velocities, carrying: Velocities, step: number, Wi: number): void {
    const { cells } = this.mesh;
    const { k, m, upwindK, volumes, dualVolumes, along, options } = this;
    const { x, y } = state;
    const steering = options.upwind === 'fluid' ? state : carrying;
    const outflow = this.source.fill(0);
    dualVolumes.fill(0);
    for (let at = 0; at < cells.length; at += 3) {
      const area = doubleArea(state, cells[at], cells[at + 1], cells[at + 2]) / 2;
      const radii = y[cells[at]] + y[cells[at + 1]] + y[cells[at + 2]];
      const volume = (area * radii) / 3;
      volumes[at / 3] = volume;
      let [carriedX, carriedY, meanU, meanV] = [0, 0, 0, 0];
      for (let l = at; l < at + 3; l++) {
        const node = cells[l];
        m[l] = (area * (y[node] + radii)) / 12;
        // With r a linear, −∮ r a·n (τ − mean τ) is this mean of r a times −∇τ and the area.
        const weight = options.integral === 'boundary' ? y[node] / 3 : m[l] / area;
        carriedX += weight * carrying.u[node];
        carriedY += weight * carrying.v[node];
        meanU += (weight * steering.u[node] * area) / volume;
        meanV += (weight * steering.v[node] * area) / volume;
      }
      for (let l = 0; l < 3; l++) {
        const node = cells[at + l];
        const from = cells[at + ((l + 1) % 3)];
        const to = cells[at + ((l + 2) % 3)];
        k[at + l] = (carriedX * (y[from] - y[to]) + carriedY * (x[to] - x[from])) / 2;
        upwindK[at + l] = (meanU * (y[from] - y[to]) + meanV * (x[to] - x[from])) / 2;
        along[l] = meanU * x[node] + meanV * y[node];
        dualVolumes[node] += volume / 3;
        outflow[node] += Math.max(0, k[at + l]);
      }
      this.blends[at / 3] = Math.min(1, (Wi * Math.sqrt((meanU * meanU + meanV * meanV) / area)) / 3);
      this.setShares(this.fluxShares, at, options.scheme, step / volume);
      if (this.sourceShares !== this.fluxShares)
        this.setShares(this.sourceShares, at, this.sourceScheme, step / volume);
    }
    this.crossingRate = 0;
    for (let n = 0; n < outflow.length; n++)
      this.crossingRate = Math.max(this.crossingRate, outflow[n] / dualVolumes[n]);
  }

  /** The rate of change of a polymer's unknowns at the nodes, as they move. Wi must not be 0. */
  polymerRates(out: readonly Float64Array[], state: NodeState, polymer: Polymer, Wi: number): void {
    const { source } = this;
    polymer.respond(this.unusedStress, out, state.polymer, state, Wi);
    for (const [k, values] of state.polymer.entries()) {
      const rate = out[k];
      let isIdle = true;
      for (let n = 0; n < source.length; n++) {
        source[n] = rate[n] / Wi;
        isIdle &&= rate[n] === 0 && values[n] === 0;
      }
      if (!isIdle) this.distribute(rate, values, source);
    }
  }

  /** τ′ of one scalar. */
  distribute(out: Float64Array, values: Float64Array, source: Float64Array): void {
    const { cells } = this.mesh;
    const { k, m, fluxShares, sourceShares, volumes, blends, dualVolumes } = this;
    const { update, scheme } = this.options;
    const positiveShares = scheme === 'psi' ? fluxShares : this.sourceScheme === 'psi' ? sourceShares : undefined;
    const [isConsistent, isBlended] = [update === 'consistent', update === 'ct3'];
    out.fill(0);
    if (isBlended) dualVolumes.fill(0);
    for (let at = 0, cell = 0; at < cells.length; at += 3, cell++) {
      const a = cells[at];
      const b = cells[at + 1];
      const c = cells[at + 2];
      if (positiveShares) psiShares(positiveShares, at, this.upwindK, values[a], values[b], values[c]);
      const flux = -k[at + 1] * (values[b] - values[a]) - k[at + 2] * (values[c] - values[a]);
      const supply = m[at] * source[a] + m[at + 1] * source[b] + m[at + 2] * source[c];
      if (isConsistent) {
        out[a] += fluxShares[at] * flux + sourceShares[at] * supply;
        out[b] += fluxShares[at + 1] * flux + sourceShares[at + 1] * supply;
        out[c] += fluxShares[at + 2] * flux + sourceShares[at + 2] * supply;
        continue;
      }
      const common = OTHERS * (source[a] + source[b] + source[c]);
      const blend = blends[cell];
      for (let l = at; l < at + 3; l++) {
        const node = cells[l];
        const dualSupply = (volumes[cell] / 3) * (OWN * source[node] + common);
        if (isBlended) {
          out[node] += blend * fluxShares[l] * (flux + supply) + (1 - blend) * (flux / 3 + dualSupply);
          dualVolumes[node] += (blend * fluxShares[l] + (1 - blend) / 3) * volumes[cell];
        } else out[node] += fluxShares[l] * flux + dualSupply;
      }
    }
    // CT3 leaves no volume to a node that is upstream in all its triangles.
    for (let n = 0; n < out.length; n++) out[n] = dualVolumes[n] > 0 ? out[n] / dualVolumes[n] : 0;
  }

  /** Those of PSI depend on τ, and are found later. */
  private setShares(out: Float64Array, at: number, scheme: Scheme, stepOverVolume: number): void {
    if (scheme === 'lax') laxShares(out, at, this.k, stepOverVolume);
    else if (scheme === 'ldb') ldbShares(out, at, this.upwindK, this.along);
    else if (scheme === 'lda') ldaShares(out, at, this.upwindK);
  }
}
