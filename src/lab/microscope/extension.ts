// The distribution of extension s: a molecule's end-to-end distance over its root-mean-square value at rest.
//
// At rest, with F the full span and x = s/F, the density in d dimensions is
//
//   springs:     s^(d−1) (1 − x²)^k,   k = (dF² − d − 2)/2;
//   filaments:   s² (1 − x²)^(−9/2) exp(−α/(1 − x²))     (Thirumalai and Ha 1998).
//
// k and α make ⟨s²⟩ = 1. The first is exact for dumbbells and for Hookean chains.
import { range, sum } from 'd3-array';
import type { Chart, Molecules } from '../../solvers/simulation';
import type { Breed } from './breed';
import type { Conformation } from './course';

export const BINS = 40;

export function spansOf({ beads, shapes }: Molecules): Float64Array {
  const spans = new Float64Array(shapes.length / (3 * beads));
  for (let i = 0, first = 0; i < spans.length; i++, first += 3 * beads) {
    const last = first + 3 * (beads - 1);
    const x = shapes[last] - shapes[first];
    const y = shapes[last + 1] - shapes[first + 1];
    const z = shapes[last + 2] - shapes[first + 2];
    spans[i] = Math.sqrt(x * x + y * y + z * z);
  }
  return spans;
}

/** ⟨s²⟩ and its standard error. */
export function meanSquareOf(spans: Float64Array): { mean: number; error: number } {
  const { length } = spans;
  const mean = sum(spans, (span) => span * span) / length;
  return { mean, error: Math.sqrt(sum(spans, (span) => (span * span - mean) ** 2) / (length * (length - 1))) };
}

/** In equal bins from 0 to `reach`. */
export function densityOf(spans: Float64Array, reach: number): number[] {
  const density = Array.from({ length: BINS }, () => 0);
  for (const span of spans) if (span < reach) density[Math.floor((BINS * span) / reach)] += BINS / reach / spans.length;
  return density;
}

const POINTS = 2000;
/** No resting molecule is longer, to 1 in 10⁸. */
const LONGEST_AT_REST = 4.5;

type Shape = Pick<Breed, 'isForeign' | 'fullSpan'> & { dimension: number };

/** Extensions at equal steps, with the share of resting molecules at each. */
function restingShares({ isForeign, fullSpan = Infinity, dimension }: Shape): [spans: number[], shares: number[]] {
  const spans = range(POINTS).map((i) => ((i + 0.5) / POINTS) * Math.min(fullSpan, LONGEST_AT_REST));
  const sharesOf = (logarithm: (span: number, slack: number) => number): number[] => {
    const logarithms = spans.map((span) => logarithm(span, 1 - (span / fullSpan) ** 2));
    const largest = Math.max(...logarithms);
    const weights = logarithms.map((value) => Math.exp(value - largest));
    const total = sum(weights);
    return weights.map((weight) => weight / total);
  };
  if (fullSpan === Infinity) return [spans, sharesOf((s) => (dimension - 1) * Math.log(s) - (dimension * s * s) / 2)];
  const power = (dimension * fullSpan ** 2 - dimension - 2) / 2;
  if (!isForeign) return [spans, sharesOf((s, slack) => (dimension - 1) * Math.log(s) + power * Math.log(slack))];
  let [low, high] = [-12, 12];
  let shares: number[] = [];
  while (high - low > 1e-3) {
    const middle = (low + high) / 2;
    shares = sharesOf((s, slack) => 2 * Math.log(s) - 4.5 * Math.log(slack) - Math.exp(middle) / slack);
    [low, high] = sum(shares, (share, i) => share * spans[i] ** 2) > 1 ? [middle, high] : [low, middle];
  }
  return [spans, shares];
}

export function restingDensity(shape: Shape, reach: number): number[] {
  const [spans, shares] = restingShares(shape);
  const step = spans[1] - spans[0];
  const density = Array.from({ length: BINS }, () => 0);
  for (const [i, span] of spans.entries()) {
    // A step that straddles two bins is shared between them.
    const bin = Math.floor((BINS * (span - step / 2)) / reach);
    const within = Math.min(1, (((bin + 1) * reach) / BINS - (span - step / 2)) / step);
    if (bin < BINS) density[bin] += (within * shares[i] * BINS) / reach;
    if (bin + 1 < BINS) density[bin + 1] += ((1 - within) * shares[i] * BINS) / reach;
  }
  return density;
}

const DIRECTIONS = 200;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

const middlesOf = (reach: number): number[] => range(BINS).map((bin) => ((bin + 0.5) * reach) / BINS);

/** Of a Gaussian in space, as a closed equation for c takes its dumbbells to be: Maxwell's density along each direction. */
export function gaussianDensity([xx, xy, yy, zz]: Conformation, reach: number): number[] {
  const spread = Math.hypot((xx - yy) / 2, xy);
  const [major, minor] = [(xx + yy) / 2 + spread, Math.max(0, (xx + yy) / 2 - spread)];
  const variances = range(DIRECTIONS).map((i) => {
    const along = ((i + 0.5) / DIRECTIONS) ** 2;
    const turned = Math.cos(GOLDEN_ANGLE * i) ** 2;
    return (major * along + (1 - along) * (minor * turned + zz * (1 - turned))) / 3;
  });
  const maxwell = (s: number, variance: number): number =>
    (Math.sqrt(2 / Math.PI / variance) * s * s * Math.exp((-s * s) / (2 * variance))) / variance;
  return middlesOf(reach).map((s) => sum(variances, (variance) => maxwell(s, variance)) / DIRECTIONS);
}

export function extensionChart(reach: number, series: Chart['series']): Chart {
  return {
    name: 'extension',
    title: 'Extension',
    xAxis: { label: 'extension' },
    yAxis: { label: 'density' },
    x: middlesOf(reach),
    series,
  };
}
