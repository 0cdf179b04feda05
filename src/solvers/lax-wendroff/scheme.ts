// One step of Trebotich, Colella and Miller (2005), J. Comput. Phys. 205, 315–342, with ρ = Re and λ = Wi.
// Velocity, stress and pressure live at the centres. a² and m are in `split.ts`, and H is in `slopes.ts`.
//
//   Predict   ũ = mean + ½Δt (−u·∇u + forces/ρ),   τ̃ = mean + ½Δt H    on every edge, and project ũ   (53, 54, 60)
//   Diffuse   ρ (u* − u)/Δt = −ρ ũ·∇ũ − ∇p + w ∇·τ̃ + (η_s + (1 − w) m) Δu*,   w = 2λ/(2λ + Δt)        (56, 57)
//   Relax     τ½ = w τ̃ + (1 − w) 2m D(u*)                                                             (62)
//   Project   u* + Δt ∇p/ρ, for the new u and p, and filter u                                         (58, 59)
//   Stress    τ ← (λ τ + λ Δt H(ũ, τ½) + 2m Δt D(u))/(λ + Δt)                                         (64)
//
// The predictor's forces are w ∇·τ, and the viscous and pressure forces of the step before. The paper
// differences the viscous force afresh and leaves out the pressure, which is the same to second order. But where
// viscosity crosses many cells in a step the two nearly cancel, and only their sum is small.
//
// The arrays hold τ/η_p.
import { AXES, otherAxis } from '../../geometry/cut-grid';
import type { Goal } from '../../numerics/multigrid';
import type { Pausable } from '../../numerics/pausable';
import type { Address } from '../../numerics/workspace';
import type { CellSpace } from '../finite-volume/cell-space';
import type { StaggeredFlow } from '../finite-volume/staggered-flow';
import { Diffusion } from './diffusion';
import { Edges } from './edges';
import { IN_A_STEP, Projection, TIGHT } from './projection';
import { FIELDS, STRESSES, stressOf } from './rim';
import { type Fields, reserveFields, Slopes } from './slopes';
import type { Split } from './split';

export interface Material {
  Wi: number;
  Re: number;
  /** η_s. The polymer has the rest of a viscosity of 1. */
  solvent: number;
}

/** By field, the factor on the values that are given on the rim. */
export type Scales = readonly number[];

/** At ¼, one pass would remove a chequerboard altogether. */
const FILTER = 1 / 5;

export class Scheme {
  readonly space: CellSpace;
  readonly fields: Fields;
  readonly edges: readonly Edges[];
  readonly projection: Projection;
  private readonly diffusion: readonly Diffusion[];
  /** Across the edges of each axis, as the last projection left it. These are the flow's. */
  private readonly normal: readonly Address[];
  private readonly atCentres: Slopes;
  private readonly atEdges: Slopes;
  /** By the axis of the edges: the predictions, and then the values at the half step. */
  private readonly predicted: readonly Fields[];
  /** For each axis: the viscous and pressure forces of the last step, ∇p, and the shape's body force. */
  private readonly lagged: Address;
  private readonly gradient: Address;
  private readonly bodyForce: Address | undefined;
  private readonly edgePotential: Address;
  private readonly filterWeights: Address;
  private readonly force: Address;
  private readonly work: Address;

  /** The flow lends its state, for the pressure and the velocity on the edges. Its ends must have been set. */
  constructor(
    readonly flow: StaggeredFlow,
    wallsSlip: boolean,
  ) {
    const { space } = flow;
    const { grid, shape } = space;
    this.space = space;
    this.edges = AXES.map((axis) => new Edges(flow, axis, wallsSlip));
    this.projection = new Projection(space, this.edges);
    this.diffusion = AXES.map((axis) => new Diffusion(space, this.edges, axis));
    this.fields = reserveFields(space);
    this.normal = AXES.map((axis) => space.part(flow.velocity, axis));
    [this.atCentres, this.atEdges] = [new Slopes(space), new Slopes(space)];
    this.predicted = AXES.map(() => reserveFields(space));
    [this.lagged, this.gradient] = [space.reserve(2), space.reserve(2)];
    [this.edgePotential, this.force, this.work] = [0, 1, 2].map(() => space.reserve());
    this.filterWeights = space.tabulate(grid.cells, (k) => Math.min(grid.widthOf(k, 0), grid.widthOf(k, 1)) ** 2);
    this.bodyForce = shape.force && space.reserve(2);
    if (this.bodyForce === undefined) return;
    const values = space.view(this.bodyForce, 2);
    for (const k of grid.cells)
      for (const axis of AXES)
        values[axis * space.size + k] = shape.force?.(grid.centroids[0][k], grid.centroids[1][k])[axis] ?? 0;
  }

  /** Drops what is remembered of the last step. */
  forget(): void {
    this.space.view(this.lagged, 2).fill(0);
    this.space.view(this.edgePotential).fill(0);
  }

  /** The answer to a sudden change of the driving, which is a potential flow. */
  jolt(amplitude: number): void {
    const { space, work, fields } = this;
    const { periodic } = space.shape;
    if (periodic && 'flowRate' in periodic)
      space.kernels.addScaled(
        fields[0],
        space.isCell,
        this.lackOf(amplitude * periodic.flowRate, space.isCell),
        space.size,
      );
    space.view(work).fill(0);
    this.projectCentres(work, amplitude, TIGHT);
  }

  /** Brings the velocity on the edges within the tolerance for mass. False if it cannot. */
  conserveMass(): boolean {
    this.space.view(this.work).fill(0);
    return this.projection.project(this.normal, this.work, TIGHT);
  }

  /** The scales are those at the step's start, middle and end. */
  *step(material: Material, split: Split, [before, middle, after]: readonly Scales[]): Pausable<void> {
    const { space, flow, work } = this;
    const { Wi, Re } = material;
    const { length } = split;
    const kept = (2 * Wi) / (2 * Wi + length);
    this.predict(material, split, kept, before, middle);
    yield;
    this.diffuse(material, split, kept, middle[0], after[0]);
    if (Wi > 0) this.relax(kept, (1 - kept) * split.viscosity, middle, after);
    yield;
    space.kernels.setSum(work, length / Re, flow.pressure, 0, flow.pressure, space.size);
    for (const axis of AXES)
      space.kernels.addScaled(this.fields[axis], space.part(this.gradient, axis), length / Re, space.size);
    this.projectCentres(work, after[0], IN_A_STEP);
    space.kernels.setSum(flow.pressure, Re / length, work, 0, work, space.size);
    space.kernels.addScaled(this.lagged, this.gradient, -Re / length, 2 * space.size);
    this.filter(after);
    this.advanceStress(Wi, split, after);
  }

  /** Sets the derivatives of the first so many fields at the centres, from the means on the edges. */
  differentiate(fields: Fields, scales: Scales, count: number): readonly Fields[] {
    const { along } = this.atCentres;
    for (let field = 0; field < count; field++)
      for (const edges of this.edges) edges.derivative(along[edges.axis][field], fields[field], field, scales[field]);
    return along;
  }

  /** After `differentiate`. Across the edges the differences are compact, and along them they are the neighbours' mean. */
  private differentiateOn(edges: Edges, scales: Scales, count: number): void {
    const { along } = this.atEdges;
    const other = otherAxis(edges.axis);
    for (let field = 0; field < count; field++) {
      edges.slope(along[edges.axis][field], this.fields[field], field, scales[field]);
      edges.mean(along[other][field], this.atCentres.along[other][field], field, 0);
    }
  }

  private predict({ Wi, Re, solvent }: Material, split: Split, kept: number, before: Scales, middle: Scales): void {
    const { space, atEdges, predicted, work, gradient } = this;
    const { kernels, size } = space;
    const [half, count] = [split.length / 2, Wi > 0 ? FIELDS : AXES.length];
    this.differentiate(this.fields, before, count);
    for (const edges of this.edges) {
      const out = predicted[edges.axis];
      this.differentiateOn(edges, before, count);
      for (let field = 0; field < count; field++) {
        edges.mean(atEdges.values[field], this.fields[field], field, before[field]);
        space.copy(out[field], atEdges.values[field]);
      }
      for (const axis of AXES) {
        atEdges.addAdvection(out[axis], axis, half);
        edges.mean(work, space.part(this.lagged, axis), axis, 0);
        kernels.addScaled(out[axis], work, half / Re, size);
        for (const way of AXES)
          kernels.addScaled(
            out[axis],
            atEdges.along[way][stressOf(axis, way)],
            (half * kept * (1 - solvent)) / Re,
            size,
          );
      }
      if (Wi > 0) atEdges.addElasticRate(out, split.modulus, half);
      for (let field = 0; field < count; field++) edges.impose(out[field], field, middle[field]);
    }
    this.projection.project([predicted[0][0], predicted[1][1]], this.edgePotential, IN_A_STEP);
    this.projection.gradient(gradient, this.edgePotential);
    for (const edges of this.edges) {
      const other = otherAxis(edges.axis);
      edges.mean(work, space.part(gradient, other), other, 0);
      kernels.addScaled(predicted[edges.axis][other], work, -1, size);
    }
  }

  /** Sets a field and its derivatives at the centres, at the half step. */
  private gather(field: number): void {
    const { space, predicted, edges } = this;
    const { values, along } = this.atCentres;
    const [mean, alongX, alongY, onX, onY] = [values, ...along, ...predicted].map((fields) =>
      space.rows(fields[field]),
    );
    const [isCell, perWidth, perHeight] = [space.isCell, edges[0].perWidth, edges[1].perWidth].map((at) =>
      space.rows(at),
    );
    space.kernels.gatherEdges(
      mean,
      alongX,
      alongY,
      onX,
      onY,
      isCell,
      perWidth,
      perHeight,
      space.grid.stride,
      space.inner,
    );
  }

  /** Turns u into u*, and leaves the old ∇p in `gradient`. */
  private diffuse({ Re, solvent }: Material, split: Split, kept: number, middle: number, after: number): void {
    const { space, force, work, fields, flow, bodyForce } = this;
    const { kernels, size, shape } = space;
    const inertia = Re / split.length;
    const viscosity = solvent + (1 - solvent) * (1 - kept) * split.viscosity;
    const drivingIndex = flow.faces.amplitudeIndex + 1;
    if (shape.periodic && 'pressureGradient' in shape.periodic)
      flow.state[drivingIndex] = middle * shape.periodic.pressureGradient;
    for (const axis of AXES) this.gather(axis);
    this.projection.gradient(this.gradient, flow.pressure);
    for (const axis of AXES) {
      const [diffusion, lagged] = [this.diffusion[axis], space.part(this.lagged, axis)];
      const addDriving = (to: Address): void => {
        if (bodyForce !== undefined) kernels.addScaled(to, space.part(bodyForce, axis), middle, size);
        if (axis === 0 && shape.periodic) kernels.addScaled(to, space.isCell, flow.state[drivingIndex], size);
      };
      // `lagged` first holds the explicit forces that the predictor finds for itself.
      space.view(lagged).fill(0);
      this.atCentres.addAdvection(lagged, axis, Re);
      for (const edges of this.edges)
        edges.difference(lagged, this.predicted[edges.axis][stressOf(axis, edges.axis)], kept * (1 - solvent), true);
      kernels.setSum(force, 1, lagged, -1, space.part(this.gradient, axis), size);
      addDriving(force);
      diffusion.addForce(force, fields[axis], viscosity, after);
      diffusion.solve(work, force, inertia, viscosity);
      kernels.addScaled(fields[axis], work, 1, size);
      kernels.setSum(lagged, inertia, work, -1, lagged, size);
      kernels.addScaled(lagged, space.part(this.gradient, axis), 1, size);
      if (axis > 0 || !shape.periodic || !('flowRate' in shape.periodic)) continue;
      diffusion.solve(work, space.isCell, inertia, viscosity);
      const lack = this.lackOf(after * shape.periodic.flowRate, work);
      kernels.addScaled(fields[0], work, lack, size);
      kernels.addScaled(lagged, work, lack * inertia, size);
      flow.state[drivingIndex] += lack;
    }
  }

  /** The multiple of `response` that u needs to carry this flow rate along a periodic channel. */
  private lackOf(flowRate: number, response: Address): number {
    const { grid, shape } = this.space;
    const [u, added] = [this.space.view(this.fields[0]), this.space.view(response)];
    let [carried, gain] = [0, 0];
    for (const k of grid.cells) {
      carried += grid.volumes[k] * u[k];
      gain += grid.volumes[k] * added[k];
    }
    return (flowRate * (shape.periodic?.length ?? 0) - carried) / gain;
  }

  /** Turns τ̃ into τ½. */
  private relax(kept: number, viscosity: number, middle: Scales, after: Scales): void {
    const { kernels, size } = this.space;
    this.differentiate(this.fields, after, AXES.length);
    for (const edges of this.edges) {
      const out = this.predicted[edges.axis];
      this.differentiateOn(edges, after, AXES.length);
      for (const field of STRESSES) kernels.setSum(out[field], kept, out[field], 0, out[field], size);
      this.atEdges.addStrainRate(out, viscosity);
      for (const field of STRESSES) edges.impose(out[field], field, middle[field]);
    }
  }

  /** `potential` is a guess at φ, and becomes it. Leaves ∇φ in `gradient`. */
  private projectCentres(potential: Address, amplitude: number, goal: Goal): void {
    const { space, fields, normal, gradient } = this;
    for (const axis of AXES) this.edges[axis].mean(normal[axis], fields[axis], axis, amplitude);
    this.projection.project(normal, potential, goal);
    this.projection.gradient(gradient, potential);
    for (const axis of AXES) space.kernels.addScaled(fields[axis], space.part(gradient, axis), -1, space.size);
  }

  /** u ← u + ζ h² ∇(∇·u), with the divergence on the edges, where it can see a chequerboard (after Rider 1994). */
  filter(scales: Scales): void {
    const { space, work, force, fields } = this;
    const along = this.differentiate(fields, scales, AXES.length);
    for (const edges of this.edges) {
      const [{ axis }, other] = [edges, otherAxis(edges.axis)];
      edges.slope(work, fields[axis], axis, scales[axis]);
      edges.mean(force, along[other][other], other, 0);
      space.kernels.addScaled(work, force, 1, space.size);
      edges.difference(force, work);
      space.kernels.addProduct(fields[axis], this.filterWeights, force, FILTER, space.size);
    }
  }

  private advanceStress(Wi: number, { length, modulus, viscosity }: Split, after: Scales): void {
    const { space, fields, atCentres } = this;
    const kept = Wi / (Wi + length);
    if (Wi > 0) {
      for (let field = 0; field < FIELDS; field++) this.gather(field);
      atCentres.addElasticRate(fields, modulus, length);
    }
    for (const field of STRESSES)
      space.kernels.setProduct(fields[field], fields[field], space.isCell, kept, space.size);
    this.differentiate(fields, after, AXES.length);
    atCentres.addStrainRate(fields, (1 - kept) * viscosity);
  }
}
