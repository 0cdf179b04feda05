// Park's method against exact solutions: at a point, in a pipe, and in time.
import type { Shape } from '../../geometry/shape';
import { problemOf } from '../problem';
import { readScenario } from '../scenario';
import { Session } from '../session';
import { type Comparison, measureOf } from './check';

export const BETA = 1 / 9;
export const OLDROYD_B = { model: 'oldroyd-b', beta: BETA };
export const inversion = (options: object = {}) => ({ flow: 'grid-by-grid', ...options });

export const within = (
  share: number,
  quantity: string,
  expected: number,
  actual: number | null | undefined,
  source: string,
): Comparison => ({
  quantity,
  expected,
  actual: Number.isFinite(actual) ? (actual as number) : null,
  tolerance: share * Math.abs(expected),
  source,
});

/** Its measures, and a field at a point. They are missing, and NaN, if the solver failed. */
export async function solved(document: unknown, session = new Session()) {
  const scenario = readScenario(document);
  const outcome = await session.solve(scenario);
  const simulation = outcome.status === 'failed' ? undefined : await session.follow(scenario);
  simulation?.frame();
  return {
    measures: outcome.status === 'failed' ? {} : outcome.result.measures,
    charts: simulation?.charts() ?? [],
    at: (field: 'velocityX' | `stress${'XX' | 'XY' | 'YY' | 'ZZ'}`, x: number, y: number): number =>
      simulation?.probe([x, y])?.[field] ?? Number.NaN,
  };
}

const MEMORY = 0.8;

/** τ after some steps from rest, under a uniform ux, uy, vx, vy and hoop rate. */
async function stressAfter(steps: number, length: number, gradient: readonly number[]): Promise<number[]> {
  const [{ CellSpace }, { Iteration }] = await Promise.all([
    import('../../solvers/finite-volume/cell-space'),
    import('../../solvers/grid-by-grid/iteration'),
  ]);
  const { domain } = problemOf(readScenario({ geometry: { kind: 'channel', axisymmetric: true }, fluid: OLDROYD_B }));
  const space = new CellSpace(domain as Shape, (domain as Required<Shape>).outline.lines(1 / 8), false);
  const { local, gradient: address } = new Iteration(space);
  local.material = { solvent: BETA, viscosity: 1 - BETA, memory: MEMORY, isSplit: false };
  for (const [part, value] of gradient.entries()) space.view(space.part(address, part)).fill(value);
  for (let n = 0; n < steps; n++) {
    local.begin(length);
    local.pass();
  }
  return [0, 1, 2, 3].map((c) => space.view(space.part(local.stress, c))[space.grid.cells[0]]);
}

export async function* atOnePoint(): AsyncIterable<Comparison> {
  const [rate, length] = [1.5, 0.1];
  for (const steps of [1, 5, 20]) {
    const [, xy] = await stressAfter(steps, length, [0, rate, 0, 0, 0]);
    const exact = (1 - BETA) * rate * (1 - (1 + length / MEMORY) ** -steps);
    yield within(1e-12, `stressXY after step ${steps} of shear`, exact, xy, 'exact: backward Euler');
  }
  const stretch = 0.4;
  const [xx, , yy, zz] = await stressAfter(200, 0.5, [stretch, 0, 0, -stretch / 2, -stretch / 2]);
  const [along, across] = [2 / (1 - 2 * MEMORY * stretch), -1 / (1 + MEMORY * stretch)].map(
    (factor) => factor * (1 - BETA) * stretch,
  );
  const source = 'exact: steady uniaxial extension';
  yield within(1e-10, 'stressXX in extension', along, xx, source);
  yield within(1e-10, 'stressYY in extension', across, yy, source);
  yield within(1e-10, 'stressZZ in extension', across, zz, source);
}

const POISEUILLE = 'exact: Poiseuille flow';

/** At Wi = 1, between an inlet and an outlet. */
export async function* developedPipe(beta: number): AsyncIterable<Comparison> {
  const pipeOf = (cells: number) =>
    solved({
      geometry: { kind: 'channel', axisymmetric: true, periodic: false },
      fluid: beta > 0 ? { ...OLDROYD_B, beta } : { model: 'ucm' },
      flow: { Wi: 1 },
      method: inversion({ resolution: 'fine', cells }),
    });
  const [coarse, fine] = [await pipeOf(20), await pipeOf(40)];
  const [shear, normal] = [-4 * (1 - beta), 32 * (1 - beta)];
  yield within(0.01, 'velocityX on the axis', 2, coarse.at('velocityX', 0, 0), POISEUILLE);
  for (const r of [0.5, 1]) {
    yield within(0.01, `stressXY at r = ${r}`, shear * r, coarse.at('stressXY', 0, r), POISEUILLE);
    yield within(0.01, `stressXX at r = ${r}`, normal * r * r, coarse.at('stressXX', 0, r), POISEUILLE);
  }
  for (const field of ['stressYY', 'stressZZ'] as const)
    yield { ...within(0, `${field} at r = 0.5`, 0, coarse.at(field, 0, 0.5), POISEUILLE), tolerance: -0.01 * shear };
  const [before, after] = [coarse, fine].map(({ at }) => Math.abs(at('stressXX', 0, 1) - normal));
  yield within(0.15, 'order of stressXX on the wall', 2, Math.log2(before / after), 'exact: second order');
}

export async function* orderInTime(): AsyncIterable<Comparison> {
  const speedWith = async (method: object, step?: number) =>
    (await measureOf(
      new Session(),
      {
        geometry: { kind: 'channel', drive: 'pressure' },
        fluid: OLDROYD_B,
        flow: { Wi: 1, Re: 1 },
        time: { mode: 'transient', end: 0.6, step },
        method,
      },
      'centreSpeed',
    )) ?? Number.NaN;
  const speeds: number[] = [];
  for (const step of [0.02, 0.01, 0.005])
    speeds.push(await speedWith(inversion({ resolution: 'fine', cells: 24 }), step));
  const order = Math.log2((speeds[0] - speeds[1]) / (speeds[1] - speeds[2]));
  yield within(0.15, 'order in time of a channel’s start-up', 1, order, 'exact: backward Euler');
  yield within(0.01, 'centreSpeed at t = 0.6', await speedWith({}), speeds[2], 'computed: the spectral solver');
}
