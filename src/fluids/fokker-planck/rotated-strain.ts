// The Crank-Nicolson step under a pure strain along the axes, for the cosines or the sines of many
// sites at once (Lozinski and Chauvière 2003, equations 43 to 45):
//
//   α ← 2 (I − sE)⁻¹ G α − α,      G = (I − Δt M₀/2λ)⁻¹,   E = G M₁/2,   s = kΔt.
//
// Only s differs between sites, so one decomposition of E serves them all. The paper's eigenvectors
// are too ill-conditioned, and a real Schur form takes their place. E joins even harmonics only to odd
// ones, so the even ones are eliminated first, which halves the size of that form:
//
//   (I − s² E_oe E_eo) z_o = g_o + s E_oe g_e,      z_e = g_e + s E_eo z_o,      g = Gα.
import { realSchur } from '../../numerics/real-schur';
import { invert } from '../../numerics/small-matrix';
import { type Address, DOUBLE, type Workspace } from '../../numerics/workspace';
import type { RotatedExpansion } from './rotated-expansion';

/** The most sites in a panel. */
export const PANEL = 32;

interface Harmonic {
  order: number;
  /** Its first row in a panel, and among the harmonics of its parity. */
  row: number;
  packedRow: number;
  /** Its block of G. */
  resolvent: Address;
  /** Its blocks of E side by side, and the packed row of the first neighbour. */
  couplings: Address;
  neighbours: number[];
  neighbourRow: number;
}

export class StrainStep {
  private readonly even: Harmonic[];
  private readonly odd: Harmonic[];
  private readonly oddRows: number;
  private readonly evenRows: number;
  private readonly triangle: Address;
  private readonly vectors: Address;
  private readonly evenPanel: Address;
  private readonly oddPanel: Address;
  private readonly scratch: Address;
  private readonly sums: Address;

  constructor(
    private readonly workspace: Workspace,
    private readonly expansion: RotatedExpansion,
    isSine: boolean,
  ) {
    const { radial, angular, size } = expansion;
    const lowest = Number(isSine);
    const packedRowOf = (order: number): number => radial * ((order - lowest) >> 1);
    const harmonics = Array.from({ length: angular + 1 - lowest }, (_, i): Harmonic => {
      const order = lowest + i;
      const neighbours = [order - 1, order + 1].filter((other) => other >= lowest && other <= angular);
      return {
        order,
        row: expansion.offsetOf(order, isSine),
        packedRow: packedRowOf(order),
        resolvent: workspace.reserve(radial * radial),
        couplings: workspace.reserve(2 * radial * radial),
        neighbours,
        neighbourRow: packedRowOf(neighbours[0]),
      };
    });
    [this.even, this.odd] = [0, 1].map((parity) => harmonics.filter(({ order }) => order % 2 === parity));
    [this.evenRows, this.oddRows] = [radial * this.even.length, radial * this.odd.length];
    [this.triangle, this.vectors] = [0, 1].map(() => workspace.reserve(this.oddRows ** 2));
    [this.evenPanel, this.oddPanel, this.scratch, this.sums] = [0, 1, 2, 3].map(() => workspace.reserve(size * PANEL));
  }

  /** For steps of this many relaxation times. */
  prepare(length: number): void {
    const { workspace, expansion, oddRows, scratch } = this;
    const { radial } = expansion;
    for (const { order, resolvent, couplings, neighbours } of [...this.even, ...this.odd]) {
      const block = expansion.implicitRelaxation(order, length / 2);
      invert(block, radial);
      workspace.doubles(resolvent, block.length).set(block);
      workspace.doubles(couplings, 2 * block.length).fill(0);
      for (const [k, neighbour] of neighbours.entries()) {
        workspace.doubles(scratch, block.length).set(expansion.straining(order, neighbour));
        const [target, stride] = [couplings + k * radial * DOUBLE, neighbours.length * radial];
        workspace.kernels.multiplyAdd(
          target,
          stride,
          resolvent,
          radial,
          1,
          scratch,
          radial,
          radial,
          radial,
          radial,
          0.5,
        );
      }
    }
    const { triangle, vectors } = realSchur(this.roundTrip(), oddRows);
    workspace.doubles(this.triangle, triangle.length).set(triangle);
    workspace.doubles(this.vectors, vectors.length).set(vectors);
  }

  /** Steps its rows of a panel in place. Each column has its s in `strains`, and s² in `squares`. */
  apply(panel: Address, strains: Address, squares: Address, width: number): void {
    const { workspace, evenPanel, oddPanel, scratch, evenRows, oddRows, vectors } = this;
    const { kernels } = workspace;
    const { radial } = this.expansion;
    const rowOf = (base: Address, row: number): Address => base + row * width * DOUBLE;
    const parities = [
      [this.even, evenPanel],
      [this.odd, oddPanel],
    ] as const;
    for (const [harmonics, packed] of parities) {
      workspace.doubles(packed, harmonics.length * radial * width).fill(0);
      for (const { row, packedRow, resolvent } of harmonics)
        kernels.multiplyAdd(
          rowOf(packed, packedRow),
          width,
          resolvent,
          radial,
          1,
          rowOf(panel, row),
          width,
          radial,
          width,
          radial,
          1,
        );
    }
    kernels.scaleColumns(scratch, evenPanel, strains, evenRows, width);
    this.couple(oddPanel, this.odd, scratch, width);

    workspace.doubles(scratch, oddRows * width).fill(0);
    kernels.multiplyAdd(scratch, width, vectors, oddRows, 1, oddPanel, width, oddRows, width, oddRows, 1);
    kernels.solveShifted(scratch, this.triangle, oddRows, squares, this.sums, width);
    workspace.doubles(oddPanel, oddRows * width).fill(0);
    kernels.multiplyAdd(oddPanel, width, vectors, 1, oddRows, scratch, width, oddRows, width, oddRows, 1);

    kernels.scaleColumns(scratch, oddPanel, strains, oddRows, width);
    this.couple(evenPanel, this.even, scratch, width);
    for (const [harmonics, packed] of parities) {
      for (const { row, packedRow } of harmonics)
        kernels.moveToward(rowOf(panel, row), rowOf(packed, packedRow), 2, radial * width);
    }
  }

  /** Adds E times the harmonics of one parity to those of the other. */
  private couple(target: Address, harmonics: readonly Harmonic[], source: Address, width: number): void {
    const { radial } = this.expansion;
    for (const { packedRow, couplings, neighbours, neighbourRow } of harmonics) {
      const [to, from] = [target + packedRow * width * DOUBLE, source + neighbourRow * width * DOUBLE];
      const depth = neighbours.length * radial;
      this.workspace.kernels.multiplyAdd(to, width, couplings, depth, 1, from, width, radial, width, depth, 1);
    }
  }

  /** E_oe E_eo, a panel of its columns at a time. */
  private roundTrip(): Float64Array {
    const { workspace, oddRows, evenPanel, oddPanel } = this;
    const product = new Float64Array(oddRows * oddRows);
    const odd = workspace.doubles(oddPanel, oddRows * PANEL);
    for (let first = 0; first < oddRows; first += PANEL) {
      const count = Math.min(PANEL, oddRows - first);
      odd.fill(0);
      for (let j = 0; j < count; j++) odd[(first + j) * PANEL + j] = 1;
      workspace.doubles(evenPanel, this.evenRows * PANEL).fill(0);
      this.couple(evenPanel, this.even, oddPanel, PANEL);
      odd.fill(0);
      this.couple(oddPanel, this.odd, evenPanel, PANEL);
      for (let i = 0; i < oddRows; i++) product.set(odd.subarray(i * PANEL, i * PANEL + count), i * oddRows + first);
    }
    return product;
  }
}
