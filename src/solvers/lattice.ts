/** Two triangles for each square of `patches` lattices of `count` by `count` vertices, numbered in turn. */
export function latticeTriangles(patches: number, count: number): Uint32Array {
  const triangles: number[] = [];
  for (let corner = 0; corner < patches * count * count; corner++) {
    if (corner % count === count - 1 || Math.floor(corner / count) % count === count - 1) continue;
    triangles.push(corner, corner + 1, corner + count + 1, corner, corner + count + 1, corner + count);
  }
  return Uint32Array.from(triangles);
}
