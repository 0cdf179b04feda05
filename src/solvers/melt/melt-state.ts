// A melt at some nodes: its tubes, the stress that they give, and how fast the flow releases them.

import { GRADIENT } from '../../fluids/brownian/spring-batch';
import { polymerViscosityOf } from '../../fluids/differential/fluid';
import { momentsOf, ORIENTATION, workOf } from '../../fluids/integral/orientation';
import type { Point } from '../../geometry/block-mesh';
import { toFigures } from '../../numerics/figures';
import type { Chart, Problem } from '../simulation';
import { DeformationFields } from './deformation-fields';
import { fieldCount, type MeltOptions, meltOf } from './settings';
import { TrackedStress } from './tracked-stress';
import type { Passage, Stencils, Tubes } from './tubes';

/** A true orientation has no component above 1. */
const LARGEST_ORIENTATION = 3;

/** The range of β* w τ_d before any clipping, and the node at which it is least. */
interface Release {
  least: number;
  greatest: number;
  node: number;
}

const NO_RELEASE: Release = { least: 0, greatest: 0, node: 0 };

export class MeltState {
  release = NO_RELEASE;
  private attempted = NO_RELEASE;
  private readonly tubes: Tubes;

  /** `placeOf` is left out in the rheometer. */
  constructor(
    public problem: Problem<MeltOptions>,
    private readonly nodes: number,
    stencil: number,
    private readonly placeOf?: (node: number) => Point,
  ) {
    this.tubes =
      meltOf(problem).form === 'integral'
        ? new DeformationFields(nodes, stencil, fieldCount(problem))
        : new TrackedStress(nodes);
  }

  get unknowns(): number {
    return this.nodes * this.tubes.unknowns;
  }

  /** The least τ_d/τ. */
  get leastRate(): number {
    const { least } = this.release;
    return 1 + (meltOf(this.problem).isClipped ? Math.max(0, least) : least);
  }

  get remedy(): string {
    const general = 'Lower Wi or method.timeStep, raise the resolution, or add some solvent with fluid.beta.';
    return meltOf(this.problem).isClipped ? general : `Turn on fluid.clipping. ${general}`;
  }

  restart(): void {
    this.tubes.restart();
    this.release = NO_RELEASE;
  }

  /** Gives the orientations at the nodes, whose gradients at the step's end are `ending`, or else why there are none. */
  attempt(paths: Omit<Passage, 'melt' | 'Wi'>, ending: Float64Array): Float64Array | string {
    const { Wi } = this.problem;
    const melt = meltOf(this.problem);
    const orientations = this.tubes.attempt({ ...paths, melt, Wi });
    for (const component of orientations) {
      if (!(Math.abs(component) < LARGEST_ORIENTATION))
        return this.leastRate < 0
          ? `the stress ran away, since ${this.negativeTime()}`
          : 'the tubes’ orientation ran away';
    }
    const found = { least: Infinity, greatest: -Infinity, node: 0 };
    for (let node = 0; node < this.nodes; node++) {
      const release = Wi * melt.release * workOf(ending, GRADIENT * node, orientations, ORIENTATION * node);
      if (release < found.least) [found.least, found.node] = [release, node];
      found.greatest = Math.max(found.greatest, release);
    }
    this.attempted = found;
    return orientations;
  }

  commit(): void {
    this.tubes.commit();
    this.release = this.attempted;
  }

  momentsOf(orientations: Float64Array): Float64Array {
    const { fluid, Wi } = this.problem;
    return momentsOf(orientations, (6 * polymerViscosityOf(fluid)) / Wi);
  }

  chartsAt(point: Stencils): Chart[] {
    return this.tubes.charts?.(point, this.problem.Wi) ?? [];
  }

  doubt(): string | undefined {
    return this.leastRate < 0
      ? `This is unphysical: ${this.negativeTime()}. Turn on fluid.clipping, or lower Wi.`
      : undefined;
  }

  private negativeTime(): string {
    const place = this.placeOf?.(this.release.node).map((coordinate) => Number(coordinate.toFixed(2)));
    const where = place ? ` at (${place.join(', ')})` : '';
    return `the relaxation time is negative${where}, with τ_d/τ = ${toFigures(this.leastRate, 3)}. The rate of strain has turned against a stress that has not yet relaxed, so constraint release runs backward`;
  }
}
