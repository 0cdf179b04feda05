// Between plates, or in a channel or pipe with joined ends, a field that starts uniform along the flow stays so,
// since its noise is. Nothing is then carried, and one site at each height stands for all.
import { GRADIENT, type Gradients, MOMENTS } from '../../fluids/brownian/spring-batch';
import type { Sites } from '../closures/sites';

const SAME_HEIGHT = 1e-9;

export class Strata {
  readonly count: number;
  /** For each node. */
  private readonly owners: Int32Array;

  constructor({ site }: Sites) {
    const heights: number[] = [];
    this.owners = Int32Array.from(site.metric.y, (y) => {
      const known = heights.findIndex((height) => Math.abs(height - y) < SAME_HEIGHT);
      return known < 0 ? heights.push(y) - 1 : known;
    });
    this.count = heights.length;
  }

  /** The mean at each height. */
  gather(atNodes: Gradients): Gradients {
    const { owners, count } = this;
    const share = count / owners.length;
    const means = new Float64Array(GRADIENT * count);
    for (let q = 0; q < owners.length; q++)
      for (let c = 0; c < GRADIENT; c++) means[GRADIENT * owners[q] + c] += share * atNodes[GRADIENT * q + c];
    return means;
  }

  spread(moments: Float64Array): Float64Array {
    const { owners, count } = this;
    const atNodes = new Float64Array(MOMENTS * owners.length);
    for (let c = 0; c < MOMENTS; c++)
      for (let q = 0; q < owners.length; q++) atNodes[c * owners.length + q] = moments[c * count + owners[q]];
    return atNodes;
  }
}
