// Pixels of a probability density: a disc as it is, and a ball summed along the line of sight.
import type { Density, Point } from '../lab/types';
import { putDensityColour } from './colour-maps';

type Vector = readonly [number, number, number];

/** The screen's right and up, and the way to the eye, for a ball turned by this many degrees and tipped a little. */
export function viewAxes(turn: number): [Vector, Vector, Vector] {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((Math.PI * turn) / 180));
  const [level, tip] = [Math.cos(0.35), Math.sin(0.35)];
  return [
    [cos, 0, -sin],
    [-tip * sin, level, -tip * cos],
    [level * sin, tip, level * cos],
  ];
}

/** Where a vector appears, with y upward. */
export function projected([right, up]: readonly Vector[], [x, y, z]: Vector): Point {
  return [right[0] * x + right[1] * y + right[2] * z, up[0] * x + up[1] * y + up[2] * z];
}

/** Trilinear, at a place given in cells from the centre. */
function ballValue({ size, values }: Density, x: number, y: number, z: number): number {
  const [u, v, w] = [x + size / 2 - 0.5, y + size / 2 - 0.5, Math.max(0, Math.abs(z) - 0.5)];
  const [i, j, k] = [Math.floor(u), Math.floor(v), Math.floor(w)];
  if (i < 0 || j < 0 || i > size - 2 || j > size - 2 || k > size / 2 - 2) return 0;
  let sum = 0;
  for (let corner = 0; corner < 8; corner++) {
    const [a, b, c] = [corner & 1, (corner >> 1) & 1, corner >> 2];
    const weight = (a ? u - i : 1 - u + i) * (b ? v - j : 1 - v + j) * (c ? w - k : 1 - w + k);
    sum += weight * values[i + a + size * (j + b + size * (k + c))];
  }
  return sum;
}

function seenThrough(ball: Density, turn: number): Float32Array {
  const { size } = ball;
  const [right, up, out] = viewAxes(turn);
  return new Float32Array(4 * size * size).map((_, pixel) => {
    const [a, b] = [pixel % (2 * size), Math.floor(pixel / (2 * size))].map((i) => (i + 0.5 - size) / 2);
    const [x, y, z] = [0, 1, 2].map((axis) => a * right[axis] + b * up[axis]);
    const depth = Math.floor(Math.sqrt(Math.max(0, (size / 2) ** 2 - a * a - b * b)));
    let sum = 0;
    for (let t = -depth; t <= depth; t++) sum += ballValue(ball, x + t * out[0], y + t * out[1], z + t * out[2]);
    return sum;
  });
}

/** Each image is scaled to its own peak. Its first row is the top. */
export function densityImage(density: Density, turn = 0): ImageData {
  const values = density.dimension === 3 ? seenThrough(density, turn) : density.values;
  const side = Math.sqrt(values.length);
  const peak = values.reduce((most, value) => Math.max(most, value), Number.MIN_VALUE);
  const bytes = new Uint8ClampedArray(4 * values.length).fill(255);
  for (let i = 0; i < values.length; i++)
    putDensityColour(bytes, 4 * ((i % side) + side * (side - 1 - Math.floor(i / side))), values[i] / peak);
  return new ImageData(bytes, side, side);
}
