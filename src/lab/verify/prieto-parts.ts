// The parts of the particle method, each under a flow that is given and has an exact answer.
import { fene } from '../../fluids/brownian/fene';
import { rectangle } from '../../geometry/block-mesh';
import { evenBreaks } from '../../geometry/grading';
import type { Shape } from '../../geometry/shape';
import { finish } from '../../numerics/pausable';
import { meanOf } from '../../solvers/closures/closure-system';
import { createStressedFlow } from '../../solvers/closures/coupled-system';
import type { StressedFlow } from '../../solvers/closures/stressed-flow';
import { STEADY } from '../../solvers/implicit/discrete-flow';
import { CellMesh } from '../../solvers/particles/cell-mesh';
import { censusOf } from '../../solvers/particles/census';
import { Characteristics } from '../../solvers/particles/characteristics';
import { Currents } from '../../solvers/particles/currents';
import { Swarm } from '../../solvers/particles/swarm';
import type { Molecules } from '../../solvers/simulation';

/** The square |x|, |y| ≤ 1, between walls at rest. */
const BOX: Shape = {
  blocks: () => [rectangle(evenBreaks(-1, 1, 3), evenBreaks(-1, 1, 3), ['wall', 'wall', 'wall', 'wall'])],
  boundaries: { wall: { type: 'wall' } },
  mirrored: false,
  axisymmetric: false,
  focus: { left: -1, right: 1, bottom: -1, top: 1 },
  measure: () => ({}),
};

function inBox(Wi: number, Re: number, degree: number, members?: number) {
  const problem = {
    domain: BOX,
    fluid: fene.fluid({ beta: 0, b: 50, springs: 1, dimension: 3 }),
    Wi,
    Re,
    seed: 1,
    options: {
      resolution: 'draft',
      polymer: 'log-conformation',
      degree,
      refinement: 1,
      members,
      timeStep: undefined,
      settling: undefined,
      averaging: undefined,
      controlVariates: true,
    } as const,
  };
  const flow = createStressedFlow(problem);
  const mesh = new CellMesh(flow.sites, BOX, censusOf(problem).divisions);
  return { flow, mesh, swarm: new Swarm(problem, flow, mesh), currents: new Currents(flow.grid, flow.layout, BOX) };
}

/** Each group's steady τ and c, of particles with b = 50 and η_p = 1 that stay put under ∂u/∂x, ∂u/∂y, ∂v/∂x, ∂v/∂y. */
export function uniformMoments(Wi: number, rates: readonly number[]): number[][] {
  const [members, settling, averaging, length] = [6000, 10, 20, 0.05 * Math.min(Wi, 1)];
  const { flow, mesh, swarm, currents } = inBox(Wi, 0, 3, members);
  const { size } = mesh.space;
  const gradients = Float64Array.from({ length: 4 * size }, (_, i) => rates[Math.floor(i / size)]);
  const order = { length, currents: currents.of(new Float64Array(flow.size)), before: gradients, after: gradients };
  const samples: Float64Array[][] = [];
  for (let step = 0; step * length < (settling + averaging) * Wi; step++) {
    const groups = finish(swarm.advance({ ...order, step }));
    if (step * length >= settling * Wi) samples.push(groups);
  }
  return samples[0].map((_, g) => {
    const moments = meanOf(samples.map((sample) => sample[g]));
    mesh.addViscous(moments, gradients, 1);
    return Array.from(
      { length: 8 },
      (__, c) => moments.subarray(c * size, (c + 1) * size).reduce((a, b) => a + b) / size,
    );
  });
}

/** (1 − x²)² and its first three derivatives. */
const bump = (x: number): number[] => [(1 - x * x) ** 2, 4 * x * (x * x - 1), 12 * x * x - 4, 24 * x];

/** The eddy of Ψ = (1 − x²)²(1 − y²)²: its velocity, u·∇u and ∇²u. */
function eddyAt(x: number, y: number): Record<'velocity' | 'convection' | 'diffusion', number[]> {
  const [f, g] = [bump(x), bump(y)];
  const [u, v] = [f[0] * g[1], -f[1] * g[0]];
  return {
    velocity: [u, v],
    convection: [u * f[1] * g[1] + v * f[0] * g[2], -u * f[2] * g[0] - v * f[1] * g[1]],
    diffusion: [f[2] * g[1] + f[0] * g[3], -f[3] * g[0] - f[1] * g[2]],
  };
}

function eddyOn({ grid, size }: StressedFlow, strength: number): Float64Array {
  const state = new Float64Array(size);
  for (let node = 0; node < grid.nodes.size; node++)
    for (const [c, speed] of eddyAt(grid.x[node], grid.y[node]).velocity.entries())
      state[c * grid.nodes.size + node] = strength * speed;
  return state;
}

const rootMeanSquare = (values: readonly number[]): number =>
  Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

/** Of the Newtonian flow at t = 1, when a body force should make it the eddy times 1 + sin 2t. */
export function manufacturedError(steps: number): number {
  const [Re, length] = [20, 1 / steps];
  const { flow } = inBox(1, Re, 7);
  flow.tracesHistory = true;
  const characteristics = new Characteristics(flow.grid, flow.layout, BOX);
  let [now, earlier]: (Float64Array | undefined)[] = [eddyOn(flow, 1)];
  for (let n = 1; n <= steps && now; n++) {
    const [strength, growth] = [1 + Math.sin(2 * n * length), 2 * Math.cos(2 * n * length)];
    flow.load = flow.loadOf((x, y) => {
      const { velocity, convection, diffusion } = eddyAt(x, y);
      return [0, 1].map((c) => strength * diffusion[c] - Re * (growth * velocity[c] + strength ** 2 * convection[c]));
    });
    const derivative = characteristics.derivative(length, now, earlier);
    const next: Float64Array | string = finish(flow.solveFrom(now, 0, { ...STEADY, derivative }));
    [now, earlier] = [typeof next === 'string' ? undefined : next, now];
  }
  const exact = eddyOn(flow, 1 + Math.sin(2)).subarray(0, flow.velocityEnd);
  return rootMeanSquare(Array.from(exact, (value, i) => value - (now?.[i] ?? Number.NaN)));
}

/** By the classical Runge-Kutta rule, in steps so short that it is exact here. */
function ride(start: number[], time: number): number[] {
  const steps = 50;
  let point = start;
  const slopeAt = (slope: number[], share: number) =>
    eddyAt(point[0] + (share * time * slope[0]) / steps, point[1] + (share * time * slope[1]) / steps).velocity;
  for (let n = 0; n < steps; n++) {
    const first = slopeAt([0, 0], 0);
    const second = slopeAt(first, 0.5);
    const third = slopeAt(second, 0.5);
    const fourth = slopeAt(third, 1);
    point = point.map(
      (value, c) => value + (time * (first[c] + 2 * second[c] + 2 * third[c] + fourth[c])) / (6 * steps),
    );
  }
  return point;
}

/** Of the places of the drawn particles, after they have ridden the eddy for a time of 1. */
export function trajectoryError(steps: number): number {
  const { flow, mesh, swarm, currents } = inBox(1, 0, 8, 36_864);
  const still = new Float64Array(4 * mesh.space.size);
  const order = { length: 1 / steps, currents: currents.of(eddyOn(flow, 1)), before: still, after: still };
  const placesAfter = (step: number): Float32Array => {
    finish(swarm.advance({ ...order, step }));
    return (swarm.molecules() as Required<Molecules>).places;
  };
  const [start, ...later] = Array.from({ length: steps + 1 }, (_, step) => placesAfter(step));
  const end = later[steps - 1];
  return rootMeanSquare(
    Array.from({ length: start.length / 2 }, (_, i) => {
      const [x, y] = ride([start[2 * i], start[2 * i + 1]], 1);
      return Math.hypot(x - end[2 * i], y - end[2 * i + 1]);
    }),
  );
}
