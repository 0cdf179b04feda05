// What is read off a lattice: its stress and conformation, its picture, and whether to trust it.
import { negativeFault } from '../../fluids/fokker-planck/density-reader';
import type { Lattice } from '../../fluids/fokker-planck/lattice';
import type { Density } from '../simulation';

export const LATTICE_REMEDY = 'Raise method.lattice, or lower method.collision.';
/** If more of the probability than this lies in the outermost cells, the rim's treatment decides the stress. */
const AT_THE_RIM = 0.01;

/** ⟨q_x²⟩ at rest. */
export const restingSpanOf = (b: number): number => b / (b + 4);

/** Wi τ/η_p and c − I, each as xx, xy, yy. */
export function excessOf(lattice: Lattice): number[] {
  const [xx, xy, yy, , ...spans] = lattice.integrals();
  const span = restingSpanOf(lattice.b);
  return [xx - 1, xy, yy - 1, spans[0] - span, spans[1], spans[2] - span].map((part) => part / span);
}

/** ψ over the whole square, as plain data. */
export interface Square {
  side: number;
  spacing: number;
  values: Float32Array;
}

export function squareOf(lattice: Lattice): Square {
  const { cells, side, spacing } = lattice;
  const values = new Float32Array(side * side);
  for (const [cell, density] of lattice.densities().entries())
    values[cells[cell].place] = values[values.length - 1 - cells[cell].place] = density;
  return { side, spacing, values };
}

/** That of the nearest cell, for a connector in the disc. */
export const densityIn = ({ side, spacing, values }: Square, x: number, y: number): number =>
  values[Math.floor(x / spacing + side / 2) + side * Math.floor(y / spacing + side / 2)];

export function pictureOf(b: number, size: number, densityAt: (x: number, y: number) => number): Density {
  const reach = Math.sqrt(b);
  const values = new Float32Array(size * size).map((_, i) => {
    const x = ((2 * (i % size) + 1) / size - 1) * reach;
    const y = ((2 * Math.floor(i / size) + 1) / size - 1) * reach;
    return x * x + y * y < b ? densityAt(x, y) : 0;
  });
  return { dimension: 2, size, reach, isBounded: true, values };
}

export function faultOf(lattice: Lattice): string | undefined {
  const { cells, spacing, b } = lattice;
  const densities = lattice.densities();
  const atRim = cells.reduce(
    (sum, { x, y, area }, cell) => sum + (Math.hypot(x, y) > Math.sqrt(b) - spacing ? densities[cell] * area : 0),
    0,
  );
  const crowded = atRim > AT_THE_RIM ? `${Math.round(100 * atRim)}% of it lies within a cell of the rim` : undefined;
  return negativeFault(densities) ?? crowded;
}
