// The channel of Beddrich, Süli and Wohlmuth (2024, §6.3), and their method at α = 1 against Oldroyd-B.
import { compressedKernel } from '../../fluids/fokker-planck/fractional-kernel';
import { HermiteBasis } from '../../fluids/fokker-planck/hermite';
import { finish, type Pausable } from '../../numerics/pausable';
import { ClosureStepper } from '../../solvers/closures/closure-stepper';
import { type Attempt, CoupledSystem, createStressedFlow } from '../../solvers/closures/coupled-system';
import { HermiteFields } from '../../solvers/fractional/hermite-fields';
import type { HermiteProblem } from '../../solvers/fractional/settings';
import { SplitMarch, strideOf } from '../../solvers/fractional/split-march';
import { Spreading } from '../../solvers/fractional/spreading';
import { STEADY } from '../../solvers/implicit/discrete-flow';
import { MarchingSimulation } from '../../solvers/marching-simulation';
import type { Result, Simulation } from '../../solvers/simulation';
import { U, V } from '../../solvers/spectral/state-layout';
import { beddrichChannel } from '../presets/beddrich';
import { problemOf } from '../problem';
import type { Document } from '../readers';
import { CYLINDER_DRAG } from '../reference';
import { readScenario } from '../scenario';
import { Session } from '../session';
import { type Comparison, measureOf } from './check';

const PAPER = 'Beddrich, Süli and Wohlmuth (2024)';
const method = { resolution: 'draft', hermiteDegree: 2 };
const posed = (document: Document) => problemOf(readScenario(document)) as HermiteProblem;

/** Exerts no stress, and leaves the flow to the same steps and passes. */
class Inert extends HermiteFields {
  override *attempt(attempt: Attempt): Pausable<Float64Array[] | string> {
    const groups = yield* super.attempt(attempt);
    return typeof groups === 'string' ? groups : groups.map((moments) => moments.fill(0, 0, moments.length / 2));
  }
}

/** At the end of a run, along a line over the bump. */
function velocitiesOf(simulation: Pick<Simulation, 'advance' | 'frame' | 'probe'>): number[] {
  if (simulation.advance(Infinity).status !== 'finished') return [Number.NaN];
  simulation.frame();
  return Array.from({ length: 29 }, (_, i) => simulation.probe([0.1 * (i + 1), 0.7])).flatMap((reading) =>
    reading ? [reading.velocityX, reading.velocityY] : Number.NaN,
  );
}

const largestDifference = (a: readonly number[], b: readonly number[]): number =>
  Math.max(...a.map((value, i) => Math.abs(value - b[i])));

export async function* corotation(): AsyncIterable<Comparison> {
  const step = 0.0025;
  const channel = beddrichChannel(0.5);
  const time = { mode: 'transient', end: 0.5 };
  const document = { ...channel, fluid: { ...channel.fluid, drag: 'corotational' }, method, time: { ...time, step } };
  const velocities = velocitiesOf(await new Session().follow(readScenario(document)));
  const unstressed = new MarchingSimulation(posed(document), (problem) => {
    const system = new CoupledSystem(problem, (sites, fastestRate) => {
      const inert = new Inert(problem, sites, fastestRate);
      inert.announce(step);
      return inert;
    });
    return new ClosureStepper(system, { tolerance: 0 });
  });
  yield {
    quantity: 'corotational velocity less that of the same steps without polymer stress',
    expected: 0,
    actual: largestDifference(velocities, velocitiesOf(unstressed)),
    tolerance: 1e-10,
    source: `${PAPER}, §6.3.4: about 1e-12`,
  };
  const solvent = {
    geometry: channel.geometry,
    fluid: { model: 'newtonian' },
    flow: { Re: channel.flow.Re / channel.fluid.beta },
    method: { resolution: 'draft' },
    time,
  };
  yield {
    quantity: 'corotational velocity less the Newtonian solver’s',
    expected: 0,
    actual: largestDifference(velocities, velocitiesOf(await new Session().follow(readScenario(solvent)))),
    tolerance: 1e-3,
    source: 'the solvent alone, with other steps and no DEVSS; 0.1% of the peak speed',
  };
}

/** Each expansion is marched whole, in the channel's creeping flow. */
export function* degrees(): Iterable<Comparison> {
  const [length, steps] = [0.01, 50];
  const flow = createStressedFlow(posed({ ...beddrichChannel(0.5), method }));
  const { sites } = flow;
  const state = finish(flow.solveFrom(new Float64Array(flow.size), 0, { ...STEADY, inertia: 0 })) as Float64Array;
  const [gradients, velocity] = [sites.gradientsOf(state), [U, V].map((field) => sites.site.values(state, field))];
  const spreading = new Spreading(sites, 1);
  const [low, high] = [2, 8].map((degree) => {
    const basis = new HermiteBasis(degree, 2, 0.5);
    const [stride, areOdd] = [strideOf(basis), basis.orders.map(() => false)];
    const march = new SplitMarch(basis, compressedKernel(0.5, length, 1), sites.count, (rows) =>
      spreading.carry(rows, stride, areOdd),
    );
    for (let n = 0; n < steps; n++) {
      march.open(length);
      if (n === 0) finish(spreading.factor(march.memory.effectiveStep, velocity));
      finish(march.solve(gradients, 0.5, 3));
      march.close();
    }
    return Array.from(sites.weights).flatMap((_, q) =>
      [0, 1, 2].map((c) => basis.moment(march.solved, q * stride, c) / length),
    );
  });
  yield {
    quantity: 'largest difference in C between N = 2 and N = 9',
    expected: 0,
    actual: largestDifference(low, high),
    tolerance: 1e-10,
    source: `${PAPER}, §6.3.3`,
  };
}

/** The paper's claims are of pictures. Here a flow responds or moves more if it has more kinetic energy. */
export async function* ordering(): AsyncIterable<Comparison> {
  const runs = [
    { end: 0.01, step: 1.5625e-4, times: [0.01] },
    { end: 0.98, step: 0.0025, times: [0.95, 0.98] },
  ];
  for (const { end, step, times } of runs) {
    const histories: (readonly Result[])[] = [];
    for (const alpha of [0.3, 0.5, 0.7]) {
      const document = { ...beddrichChannel(alpha), method, time: { mode: 'transient', end, step } };
      const simulation = await new Session().follow(readScenario(document));
      simulation.advance(Infinity);
      histories.push(simulation.history());
    }
    for (const when of times) {
      const energies = histories.map(
        (history) => history.find(({ time = 0 }) => Math.abs(time - when) < 1e-9)?.measures.kineticEnergy ?? Number.NaN,
      );
      yield {
        quantity: `orders among 0.5 and 0.7 with less kinetic energy than α = 0.3, at t = ${when}`,
        expected: 2,
        actual: energies.filter((energy) => energy < energies[0]).length,
        tolerance: 0,
        source: `${PAPER}, §6.3.1; here ${energies.map((energy) => energy.toPrecision(4)).join(', ')}`,
      };
    }
  }
}

export async function* oldroydLimit(): AsyncIterable<Comparison> {
  const session = new Session();
  const fluid = { model: 'fractional-hookean', alpha: 1 };
  const { Wi, value, source } = CYLINDER_DRAG.points.find((point) => point.Wi === 0.6) ?? CYLINDER_DRAG.points[0];
  yield {
    quantity: `drag of the cylinder at α = 1, Wi = ${Wi}`,
    expected: value,
    actual: await measureOf(session, { ...CYLINDER_DRAG.conditions, fluid, flow: { Wi } }, 'drag'),
    tolerance: 1e-3 * value,
    source,
  };
  const { geometry, flow, fluid: papers } = beddrichChannel(1);
  const pulse = { geometry, flow, time: { mode: 'transient', end: 0.75 } };
  const { beta } = papers;
  const expected = (await measureOf(session, { ...pulse, fluid: { model: 'oldroyd-b', beta } }, 'drag')) ?? Number.NaN;
  yield {
    quantity: 'drag of the bump at α = 1, three quarters through a pulse',
    expected,
    actual: await measureOf(session, { ...pulse, fluid: { ...fluid, beta } }, 'drag'),
    tolerance: 0.01 * expected,
    source: 'Oldroyd-B by the log-conformation; 1% for steps of first order',
  };
}
