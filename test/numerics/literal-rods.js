// One step of a bead-rod chain as Montesi, Morse and Pasquali (2005) write it: bead positions, full
// matrices, and forces by differencing the energy. It shares no short cut with the kernel.
import { threefry } from '../../src/numerics/random';
import { invert } from '../../src/numerics/small-matrix';

const dot = (a, b) => a.reduce((sum, part, i) => sum + part * b[i], 0);
const plus = (a, scale, b) => a.map((part, i) => part + scale * b[i]);
const unit = (a) => a.map((part) => part / Math.hypot(...a));
const triples = (values) => Array.from({ length: values.length / 3 }, (_, i) => [...values.slice(3 * i, 3 * i + 3)]);
const rodsOf = (R) => triples(plus(R.slice(3), -1, R)).map(unit);

const centred = (R) =>
  R.map((part, k) => part - (3 * R.filter((_, j) => j % 3 === k % 3).reduce((a, b) => a + b)) / R.length);

function placesOf(rods) {
  const R = [0, 0, 0];
  for (const [k, part] of rods.entries()) R.push(R[k] + part);
  return centred(R);
}

/** The gradients of the constraints (21). */
const normalsOf = (R) =>
  rodsOf(R).map((u, rod) =>
    R.map((_, k) => u[k % 3] * ((Math.floor(k / 3) === rod + 1) - (Math.floor(k / 3) === rod))),
  );

function logDeterminant(rows) {
  if (rows.length === 0) return 0;
  const [first, ...rest] = rows;
  return Math.log(first[0]) + logDeterminant(rest.map((row) => plus(row, -row[0] / first[0], first).slice(1)));
}

/** The force with the tensions that keep the rods' lengths under this mobility. */
function constrained(R, mobility, force) {
  const normals = normalsOf(R);
  const inverse = Float64Array.from(normals.flatMap((a) => normals.map((b) => dot(a, mobility(b)))));
  invert(inverse, normals.length);
  const rates = normals.map((normal) => dot(normal, mobility(force)));
  return normals.reduce((sum, normal, i) => plus(sum, -dot(rates, inverse.subarray(i * rates.length)), normal), force);
}

export function literalStep(rods, { beads, stiffness, frictionRatio }, parts, gradient, length, [seed, member, step]) {
  const [xx, xy, yx, yy, zz] = gradient;
  /** ζ to a power (25), (28). */
  const friction = (R, power) => {
    const u = [[0, 0, 0], ...rodsOf(R), [0, 0, 0]];
    const tangents = u.slice(1).map((rod, i) => unit(plus(rod, 1, u[i])));
    return (force) =>
      triples(force).flatMap((f, i) => plus(f, (frictionRatio ** -power - 1) * dot(f, tangents[i]), tangents[i]));
  };
  const energy = (R) => {
    const [u, normals] = [rodsOf(R), normalsOf(R)];
    const metric = parts.metricForce ? logDeterminant(normals.map((a) => normals.map((b) => dot(a, b)))) / 2 : 0;
    return u.slice(1).reduce((sum, rod, i) => sum - stiffness * dot(rod, u[i]), metric);
  };
  const flow = (R) => friction(R, 1)(triples(R).flatMap(([x, y, z]) => [xx * x + xy * y, yx * x + yy * y, zz * z]));
  const smooth = (R) =>
    flow(R).map((part, k) => part - (energy(R.with(k, R[k] + 1e-5)) - energy(R.with(k, R[k] - 1e-5))) / 2e-5);
  const barred = (R, force) => constrained(R, friction(R, -1), force);
  const virial = (R, force) => {
    const sum = (a, b) => triples(R).reduce((total, place, i) => total - place[a] * force[3 * i + b], 0);
    return [sum(0, 0), (sum(0, 1) + sum(1, 0)) / 2, sum(1, 1), sum(2, 2)];
  };

  const start = placesOf([...rods]);
  const uniform = (row) => (threefry([seed, row >> 1], [member, step])[row % 2] + 0.5) / 2 ** 32;
  const drawn = friction(
    start,
    0.5,
  )(Array.from({ length: 3 * beads }, (_, row) => Math.sqrt(24 / length) * uniform(row)));
  const random = parts.projectedNoise ? constrained(start, (force) => force, drawn) : drawn;
  const velocity = (R) => friction(R, -1)(barred(R, plus(smooth(R), 1, random)));
  const middle = placesOf(rodsOf(plus(start, length / 2, velocity(start))).flat());
  const end = plus(start, length, velocity(middle));
  const [before, after] = [start, end].map((R) => virial(R, barred(R, random)));
  const kramers = virial(start, plus(barred(start, smooth(start)), -1, flow(start)));
  const rescaled = plus(plus(end, -1, centred(end)), 1, placesOf(rodsOf(end).flat()));
  const halfway = plus(start, 0.5, plus(rescaled, -1, start));
  const drag = friction(halfway, 1)(plus(rescaled, -1, start).map((part) => part / length));
  const filtered =
    parts.stressFrom === 'drag'
      ? plus(virial(halfway, plus(drag, -1, flow(halfway))), -1, before)
      : plus(plus(kramers, 0.5, after), -0.5, before);
  return { rods: rodsOf(end).flat(), stress: plus(filtered, parts.filteredStress ? 0 : 1, before) };
}
