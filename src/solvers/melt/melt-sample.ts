// A melt in the rheometer: one node, whose particle never leaves.
import type { Motion } from '../../geometry/shape';
import type { Pausable } from '../../numerics/pausable';
import type { PointPolymer, Stretch } from '../closures/rheometer-system';
import type { Health, Interior, Problem } from '../simulation';
import { MeltState } from './melt-state';
import { MELT_RESOLUTIONS, type MeltOptions } from './settings';
import type { Stencils } from './tubes';

const ITSELF: Stencils = { size: 1, sources: Int32Array.of(0), weights: Float64Array.of(1) };
/** One point affords steps this much shorter than a flow's. */
const STEPS_PER_STRIDE = 8;

export class MeltSample implements PointPolymer<MeltOptions> {
  readonly stepsPerSample = STEPS_PER_STRIDE;
  readonly averages = ['relaxationRate'];
  readonly size: Pick<Health, 'unknowns'>;
  private readonly state: MeltState;

  constructor(problem: Problem<MeltOptions>) {
    this.state = new MeltState(problem, 1, 1);
    this.size = { unknowns: this.state.unknowns };
  }

  get timeStep(): number {
    const { options, Wi, transient } = this.state.problem;
    const radian = transient?.drive === 'oscillation' ? 1 / transient.frequency : Infinity;
    return options.timeStep ?? this.longestStrain * Math.min(Wi, 1, radian);
  }

  get memoryTime(): number {
    return this.state.problem.Wi;
  }

  get remedy(): string {
    return this.state.remedy;
  }

  private get longestStrain(): number {
    return MELT_RESOLUTIONS[this.state.problem.options.resolution].stride / STEPS_PER_STRIDE;
  }

  adopt(problem: Problem<MeltOptions>): boolean {
    this.state.problem = problem;
    return true;
  }

  restart(): void {
    this.state.restart();
  }

  *advance({ length, amplitudes }: Stretch): Pausable<Float64Array[] | string> {
    const { state } = this;
    const { domain, Wi } = state.problem;
    const { ux, uy, vx, vy } = (domain as Motion).gradient;
    let orientation: Float64Array | string = 'no step was taken';
    for (const amplitude of amplitudes) {
      const gradients = Float64Array.of(ux, uy, vx, vy, -ux - vy).map((rate) => amplitude * rate);
      const strain = Math.abs(amplitude) * length;
      // Only a step strain is faster than the motion itself.
      const parts = Math.abs(amplitude) > 1 ? Math.ceil(strain / this.longestStrain) : 1;
      const paths = { length: length / parts, ageing: (length / Wi + strain) / parts, feet: ITSELF, gradients };
      for (let part = 0; part < parts; part++) {
        orientation = state.attempt(paths, gradients);
        if (typeof orientation === 'string') return orientation;
        state.commit();
      }
    }
    yield;
    return typeof orientation === 'string'
      ? orientation
      : [Float64Array.of(...state.momentsOf(orientation), state.leastRate)];
  }

  /** Tubes turn, but keep their length. */
  meanSquareLength(): number {
    return 3;
  }

  interior(): Interior {
    return { charts: () => this.state.chartsAt(ITSELF) };
  }

  doubt(): string | undefined {
    return this.state.doubt();
  }
}
