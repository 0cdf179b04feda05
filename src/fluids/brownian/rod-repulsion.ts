// The Debye-Hückel repulsion between rods (Trebotich, Miller and Bybee 2008, section 4.1.2):
//
//   U = A exp(−r/b)/r,      with r the shortest distance between two rods that share no bead.
//
// The force acts along that shortest segment, and the lever rule shares it between each rod's beads.

/** U in kT, with r and b in rods. */
export interface Screening {
  strength: number;
  screening: number;
}

export const potentialAt = (r: number, { strength, screening }: Screening): number =>
  (strength * Math.exp(-r / screening)) / r;

/** In kT. Pairs with less are left out. */
const NEGLIGIBLE = 0.01;
/** In rods. Closer than this they cross, and the force has no direction. */
const TOUCHING = 1e-9;

const clamp = (share: number): number => Math.max(0, Math.min(1, share));

/** The shortest segment between two rods: its ends as shares of each, and the vector from the second to the first. */
export class Gap {
  s = 0;
  t = 0;
  readonly vector = new Float64Array(3);

  /** Its length, for the rods that start at these beads. */
  between(x: Float64Array, first: number, second: number): number {
    const i = 3 * first;
    const j = 3 * second;
    let [pp, qq, pq, pw, qw] = [0, 0, 0, 0, 0];
    for (let c = 0; c < 3; c++) {
      const p = x[i + c + 3] - x[i + c];
      const q = x[j + c + 3] - x[j + c];
      const w = x[i + c] - x[j + c];
      pp += p * p;
      qq += q * q;
      pq += p * q;
      pw += p * w;
      qw += q * w;
    }
    const determinant = pp * qq - pq * pq;
    const free = determinant > 1e-14 * pp * qq ? clamp((pq * qw - qq * pw) / determinant) : 0.5;
    const t = clamp((pq * free + qw) / qq);
    const s = clamp((pq * t - pw) / pp);
    let squared = 0;
    for (let c = 0; c < 3; c++) {
      this.vector[c] = (1 - s) * x[i + c] + s * x[i + c + 3] - (1 - t) * x[j + c] - t * x[j + c + 3];
      squared += this.vector[c] ** 2;
    }
    this.s = s;
    this.t = t;
    return Math.sqrt(squared);
  }
}

export class RodPairs {
  /** Of the last `repel`: the largest U″, in kT over a length squared, and the pairs that crossed. */
  stiffness = 0;
  crossed = 0;
  private readonly gap = new Gap();
  /** For each bead, the last of its chain. */
  private readonly ends: Int32Array;

  constructor(
    counts: readonly number[],
    private readonly length: number,
  ) {
    let end = -1;
    this.ends = Int32Array.from(counts.flatMap((count) => Array<number>(count).fill((end += count))));
  }

  /** Adds `mobility` times the force, in kT over a length, to `out`. No pair adds more than `most`. */
  repel(out: Float64Array, x: Float64Array, law: Screening, mobility: number, most: number): void {
    const { gap, length } = this;
    const reach = law.screening * Math.max(1, Math.log(law.strength / NEGLIGIBLE));
    this.stiffness = this.crossed = 0;
    this.forEachWithin(x, reach, (first, second, r) => {
      if (r < TOUCHING) {
        this.crossed++;
        return;
      }
      const energy = potentialAt(r, law);
      const rate = 1 / r + 1 / law.screening;
      this.stiffness = Math.max(this.stiffness, (energy * (rate * rate + 1 / (r * r))) / length ** 2);
      const push = Math.min(most, (mobility * energy * rate) / length) / (r * length);
      for (let c = 0; c < 3; c++) {
        const along = push * gap.vector[c];
        out[3 * first + c] += (1 - gap.s) * along;
        out[3 * first + 3 + c] += gap.s * along;
        out[3 * second + c] -= (1 - gap.t) * along;
        out[3 * second + 3 + c] -= gap.t * along;
      }
    });
  }

  /** x, y of each place where two rods meet. */
  crossings(x: Float64Array): number[] {
    const places: number[] = [];
    this.forEachWithin(x, TOUCHING, (first) => {
      for (const i of [3 * first, 3 * first + 1]) places.push(x[i] + this.gap.s * (x[i + 3] - x[i]));
    });
    return places;
  }

  /** A rod that is far off has neighbours that cannot be near, so the search leaps along the chain. */
  private forEachWithin(
    x: Float64Array,
    reach: number,
    visit: (first: number, second: number, r: number) => void,
  ): void {
    const { ends, gap, length } = this;
    const perLength = 1 / (2 * length);
    for (let first = 0; first < ends.length; first++) {
      if (first === ends[first]) continue;
      const i = 3 * first;
      for (let second = first + 2; second < ends.length; second++) {
        if (second === ends[second]) continue;
        const j = 3 * second;
        const dx = x[i] + x[i + 3] - x[j] - x[j + 3];
        const dy = x[i + 1] + x[i + 4] - x[j + 1] - x[j + 4];
        const dz = x[i + 2] + x[i + 5] - x[j + 2] - x[j + 5];
        const spare = Math.sqrt(dx * dx + dy * dy + dz * dz) * perLength - 1 - reach;
        if (spare > 0) {
          second = Math.min(ends[second], second + Math.floor(spare));
          continue;
        }
        const r = gap.between(x, first, second) / length;
        if (r < reach) visit(first, second, r);
      }
    }
  }
}
