// What the rheometer and the flow share: the bases and the kernel of a setup, and what is read from them.

import { GRADIENT, type Gradients } from '../../fluids/brownian/spring-batch';
import { compressedKernel, type MemoryKernel } from '../../fluids/fokker-planck/fractional-kernel';
import type { Memory } from '../../fluids/fokker-planck/fractional-memory';
import { HermiteBasis } from '../../fluids/fokker-planck/hermite';
import { gaussianOn, isConverged, seriesOn } from '../../fluids/fokker-planck/hermite-picture';
import { toFigures } from '../../numerics/figures';
import type { Chart, Interior } from '../simulation';
import { type Setup, staysGaussian } from './settings';

const LARGEST_KERNEL_ERROR = 1e-3;
/** The picture spans this many standard deviations of the longest direction, and never less than at rest. */
const REACH = 4;
const CHART_POINTS = 120;

export class Expansion {
  readonly kernel: MemoryKernel;
  /** Of degree 2, for the stress. */
  readonly low: HermiteBasis;
  /** Of the setup's degree, for the picture. */
  readonly high: HermiteBasis;

  constructor(readonly setup: Setup) {
    const { dumbbell, span, mostModes, kernelTolerance, degree, dimension, scale } = setup;
    this.kernel = compressedKernel(dumbbell.alpha, ...span, mostModes, kernelTolerance);
    this.low = new HermiteBasis(2, dimension, scale);
    this.high = new HermiteBasis(degree, dimension, scale);
  }

  fits(setup: Setup): boolean {
    return JSON.stringify(setup) === JSON.stringify(this.setup);
  }

  /** The part of some gradients that drags the dumbbells. */
  dragOf(gradients: Gradients): Gradients {
    if (!this.setup.dumbbell.isCorotational) return gradients;
    const spins = new Float64Array(gradients.length);
    for (let at = 0; at < spins.length; at += GRADIENT) {
      spins[at + 1] = (gradients[at + 1] - gradients[at + 2]) / 2;
      spins[at + 2] = -spins[at + 1];
    }
    return spins;
  }

  /** τ and c at the end of the memory's open step, whose g is `solved`. `modulus` is (1 − β)/(Wi Δt). */
  moments(memory: Memory, solved: Float64Array, stride: number, points: number, modulus: number): Float64Array {
    const { low } = this;
    const moments = new Float64Array(8 * points);
    const next = new Float64Array(low.size);
    for (let q = 0, at = 0; q < points; q++, at += stride) {
      for (let i = 0; i < low.size; i++) next[i] = memory.next(at + i, solved[at + i]);
      for (let c = 0; c < 4; c++) {
        moments[c * points + q] = modulus * (low.moment(solved, at, c) - (c === 1 ? 0 : solved[at]));
        moments[(4 + c) * points + q] = low.moment(next, 0, c);
      }
    }
    return moments;
  }

  /** From a point's coefficients in each basis. Where the series diverges, the Gaussian of its second moments stands in. */
  interior(low: Float64Array, high: Float64Array): Interior {
    const moments = [0, 1, 2, 3].map((c) => this.low.moment(low, 0, c));
    const [xx, , yy, zz] = moments;
    const reach = REACH * Math.sqrt(Math.max(1, xx, yy, zz));
    return {
      density: (size, asked) => {
        const dimension = this.setup.dumbbell.dimension === 2 ? 2 : asked;
        const cell = (2 * reach) / size;
        const places = Array.from({ length: size }, (_, i) => (i + 0.5) * cell - reach);
        const layerAt = (z?: number): number[] =>
          this.high.degree > 2 && isConverged(this.high, high)
            ? seriesOn(this.high, high, places, z)
            : gaussianOn(moments, cell ** 2 / 4, places, z);
        const values = dimension === 2 ? layerAt() : places.slice(size / 2).flatMap((z) => layerAt(z));
        return { dimension, size, reach, isBounded: false, values: Float32Array.from(values) };
      },
    };
  }

  /** Of the kernel, and of the picture's rows. */
  doubt(rows: Float64Array, stride: number, points: number): string | undefined {
    const { error } = this.kernel;
    if (error > LARGEST_KERNEL_ERROR)
      return `The memory is under-resolved: its modes miss the power law by up to ${toFigures(100 * error, 2)}%. Raise method.memoryModes, or leave it out.`;
    if (staysGaussian(this.setup.dumbbell)) return undefined;
    for (let q = 0; q < points; q++) {
      if (!isConverged(this.high, rows, q * stride))
        return 'The density’s Hermite series does not converge where the dumbbells are most stretched, and a Gaussian is drawn there instead. The stress is not affected. Raise method.hermiteDegree, and lower method.hermiteScale if a variance nears 1/a².';
    }
    return undefined;
  }

  charts(): Chart[] {
    const { dumbbell, span } = this.setup;
    if (dumbbell.alpha === 1) return [];
    const { modes } = this.kernel;
    const x = Array.from({ length: CHART_POINTS + 1 }, (_, i) => span[0] * (span[1] / span[0]) ** (i / CHART_POINTS));
    const y = x.map((t) => modes.reduce((sum, { rate, weight }) => sum + weight * Math.exp(-rate * t), 0));
    return [
      {
        name: 'memory-kernel',
        title: `The memory, as ${modes.length} exponential${modes.length === 1 ? '' : 's'}`,
        xAxis: { label: 'age', isLogarithmic: true },
        yAxis: { label: 'K', isLogarithmic: true },
        x,
        series: [{ label: 'K', y: y.map((value) => (value > 0 ? value : null)) }],
      },
    ];
  }
}
