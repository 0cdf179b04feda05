// The bond angles met in a run, against Boltzmann's P(cos θ) ∝ exp(K cos θ).
import { BINS, binWidthOf, boltzmannShares } from '../../fluids/brownian/rod-shapes';
import type { Chart } from '../simulation';

/** A bin that expects fewer joints than this says nothing of a few per cent. */
const FEWEST_EXPECTED = 200;

export class AngleHistogram {
  private readonly counts = new Float64Array(BINS);
  private joints = 0;

  constructor(private readonly stiffness: number) {}

  /** Some of the `joints` may lie beyond the bins. */
  add(counts: Float64Array, joints: number): void {
    for (let bin = 0; bin < BINS; bin++) this.counts[bin] += counts[bin];
    this.joints += joints;
  }

  charts(): Chart[] {
    const { counts, joints, stiffness } = this;
    if (joints === 0) return [];
    const [width, exact] = [binWidthOf(stiffness), boltzmannShares(stiffness)];
    const ascending = <T>(of: (bin: number) => T): T[] => Array.from({ length: BINS }, (_, i) => of(BINS - 1 - i));
    const common = { xAxis: { label: 'cos θ' }, x: ascending((bin) => 1 - (bin + 0.5) * width) };
    const departure = (bin: number): number | null =>
      joints * exact[bin] < FEWEST_EXPECTED ? null : 100 * (counts[bin] / (joints * exact[bin]) - 1);
    return [
      {
        ...common,
        name: 'bond-angles',
        title: 'Bond angles',
        yAxis: { label: 'P' },
        series: [
          { label: 'Chains', y: ascending((bin) => counts[bin] / (joints * width)) },
          { label: 'Boltzmann', y: ascending((bin) => exact[bin] / width) },
        ],
      },
      {
        ...common,
        name: 'bond-angle-departure',
        title: 'Departure',
        yAxis: { label: '%' },
        series: [
          { label: 'Chains', y: ascending(departure) },
          { label: 'Boltzmann', y: ascending(() => 0) },
        ],
      },
    ];
  }
}
