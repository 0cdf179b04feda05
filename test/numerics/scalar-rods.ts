// A plain version of the bead-rod kernel, without the stress: its rival in the benchmark.
import type { RodChain } from '../../src/fluids/molecule';
import { draw } from './scalar-noise';

/** Beads count from 1. Rod i runs from bead i to the next, and those beyond the ends are zero. */
export function scalarRods({ beads, stiffness, frictionRatio }: RodChain, gradient: readonly number[], length: number) {
  const [u, random, force] = [0, 1, 2].map(() => new Float64Array(3 * (beads + 2)));
  const [cosine, minor, rigidity, known, coupling] = [0, 1, 2, 3, 4].map(() => new Float64Array(beads + 2));
  const noise = new Float64Array(2 * Math.ceil(1.5 * beads));
  const [xx, xy, yx, yy, zz] = gradient;

  function putAnisotropic(out: Float64Array, k: number, gain: number, x: number, y: number, z: number): void {
    const sx = u[k - 3] + u[k];
    const sy = u[k - 2] + u[k + 1];
    const sz = u[k - 1] + u[k + 2];
    const share = (gain * (sx * x + sy * y + sz * z)) / (sx * sx + sy * sy + sz * sz + 1e-200);
    out[k] = x + share * sx;
    out[k + 1] = y + share * sy;
    out[k + 2] = z + share * sz;
  }

  function bend(): void {
    minor[1] = 1;
    minor[2] = 2;
    for (let i = 2, k = 6; i < beads; i++, k += 3) {
      const c = (cosine[i] = u[k - 3] * u[k] + u[k - 2] * u[k + 1] + u[k - 1] * u[k + 2]);
      minor[i + 1] = 2 * minor[i] - c * c * minor[i - 1];
    }
    for (let i = beads - 1, before = 1 / minor[beads], trailing = 2 * before; i > 1; i--) {
      const next = 2 * trailing - cosine[i] * cosine[i] * before;
      rigidity[i] = stiffness + cosine[i] * minor[i - 1] * before;
      before = trailing;
      trailing = next;
    }
  }

  function project(): void {
    for (let i = 1, k = 3; i < beads; i++, k += 3) {
      const inverse = minor[i] / minor[i + 1];
      const stretch =
        u[k] * (random[k + 3] - random[k]) +
        u[k + 1] * (random[k + 4] - random[k + 1]) +
        u[k + 2] * (random[k + 5] - random[k + 2]);
      known[i] = inverse * (stretch + cosine[i] * known[i - 1]);
      coupling[i] = inverse * cosine[i + 1];
    }
    for (let i = beads, k = 3 * beads, ahead = 0; i > 0; i--, k -= 3) {
      const hard = known[i - 1] + coupling[i - 1] * ahead;
      random[k] += ahead * u[k] - hard * u[k - 3];
      random[k + 1] += ahead * u[k + 1] - hard * u[k - 2];
      random[k + 2] += ahead * u[k + 2] - hard * u[k - 1];
      ahead = hard;
    }
  }

  /** The forces, and the elimination for the tensions, in one pass. */
  function eliminate(): void {
    let [px, py, pz, diagonal, right] = [0, 0, 0, 0, 0];
    for (let i = 1, k = 3; i <= beads; i++, k += 3) {
      const ax = u[k - 3];
      const ay = u[k - 2];
      const az = u[k - 1];
      const bx = rigidity[i] * ax + rigidity[i + 1] * u[k + 3];
      const by = rigidity[i] * ay + rigidity[i + 1] * u[k + 4];
      const bz = rigidity[i] * az + rigidity[i + 1] * u[k + 5];
      const x = (force[k] = px - bx + random[k]);
      const y = (force[k + 1] = py - by + random[k + 1]);
      const z = (force[k + 2] = pz - bz + random[k + 2]);
      px = bx;
      py = by;
      pz = bz;
      const slip = (frictionRatio - 1) * (i === 1 || i === beads ? 1 : 0.5);
      const behind = ax * x + ay * y + az * z;
      const ahead = u[k] * x + u[k + 1] * y + u[k + 2] * z;
      const slide = slip * (behind + ahead);
      const extra = slip + slip * cosine[i];
      const link = cosine[i] + extra;
      if (i > 1) {
        const inverse = 1 / (diagonal + extra);
        const flow = ax * (xx * ax + xy * ay) + ay * (yx * ax + yy * ay) + zz * az * az;
        known[i - 1] = inverse * (right + behind + slide + flow);
        coupling[i - 1] = inverse * link;
      }
      diagonal = 2 + extra - link * coupling[i - 1];
      right = link * known[i - 1] - ahead - slide;
    }
  }

  function move(start: Float64Array, time: number): void {
    for (let i = beads, k = 3 * beads, ahead = 0; i > 0; i--, k -= 3) {
      const tension = known[i - 1] + coupling[i - 1] * ahead;
      const x = force[k] + ahead * u[k] - tension * u[k - 3];
      const y = force[k + 1] + ahead * u[k + 1] - tension * u[k - 2];
      const z = force[k + 2] + ahead * u[k + 2] - tension * u[k - 1];
      putAnisotropic(force, k, frictionRatio - 1, x, y, z);
      ahead = tension;
    }
    for (let k = 3; k < 3 * beads; k += 3) {
      const x = start[k - 3] + time * (xx * u[k] + xy * u[k + 1] + force[k + 3] - force[k]);
      const y = start[k - 2] + time * (yx * u[k] + yy * u[k + 1] + force[k + 4] - force[k + 1]);
      const z = start[k - 1] + time * (zz * u[k + 2] + force[k + 5] - force[k + 2]);
      const scale = 1 / Math.sqrt(x * x + y * y + z * z);
      u[k] = scale * x;
      u[k + 1] = scale * y;
      u[k + 2] = scale * z;
    }
  }

  const [gain, width] = [1 / Math.sqrt(frictionRatio) - 1, Math.sqrt(24 / length)];
  return (rods: Float64Array, seed: number, member: number, steps: number): void => {
    u.set(rods, 3);
    for (let step = 0; step < steps; step++) {
      for (let pair = 0; 2 * pair < noise.length; pair++) draw(noise, 2 * pair, seed, pair, member, step, width, 0);
      bend();
      for (let k = 0; k < 3 * beads; k += 3) putAnisotropic(random, k + 3, gain, noise[k], noise[k + 1], noise[k + 2]);
      project();
      eliminate();
      move(rods, length / 2);
      bend();
      eliminate();
      move(rods, length);
      for (let k = 0; k < rods.length; k++) rods[k] = u[k + 3];
    }
  };
}
