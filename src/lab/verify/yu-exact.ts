// The level-set method against exact solutions: a drop at rest, a ringing one, a pipe, and a meniscus in a capillary.
import { oldroydB } from '../../fluids/differential/models/oldroyd-b';
import { type Phases, shapeHolding } from '../../geometry/phases';
import type { Simulation } from '../../solvers/simulation';
import { levelSet } from '../../solvers/two-phase/method';
import { readParameters } from '../readers';
import { Session } from '../session';
import { type Comparison, measureOf } from './check';

const WEBER = 24.3;
const RADIUS = 0.5;

export const within = (
  quantity: string,
  expected: number,
  actual: number | null | undefined,
  share: number,
  source: string,
): Comparison => ({ quantity, expected, actual: actual ?? null, tolerance: share * Math.abs(expected), source });

const dropMeasure = (deformation: number, Re: number, end: number, measure: string) =>
  measureOf(
    new Session(),
    { geometry: { kind: 'drop', deformation }, fluid: { model: 'newtonian' }, flow: { Re }, time: { end } },
    measure,
  );

export async function* staticDrop(): AsyncIterable<Comparison> {
  const Re = 45;
  const jump = await dropMeasure(0, Re, 1, 'pressureJump');
  yield within('pressure jump, at 12 cells in a radius', (2 * Re) / (WEBER * RADIUS), jump, 0.02, 'exact: Laplace');
}

export async function* oscillatingDrop(): AsyncIterable<Comparison> {
  const frequency = await dropMeasure(0.05, 500, 5.2, 'frequency');
  yield within('frequency of mode 2', Math.sqrt(8 / (WEBER * RADIUS ** 3)), frequency, 0.05, 'exact: Rayleigh');
}

interface TubeCase extends Pick<Phases, 'liquid' | 'weber'> {
  length: number;
  /** At the inlet, in units of ρU². */
  pressure: number;
  Wi: number;
  Re: number;
  end: number;
}

/** A straight tube of diameter 1 that ends at x = 0, with the paper's contact angles and grid. */
async function runTube({ length, pressure, liquid, weber, Wi, Re, end }: TubeCase): Promise<Simulation> {
  const profile = [-length, 0].map((x) => [x, RADIUS] as const);
  const phases: Phases = {
    weber,
    densityRatio: 873.5,
    airReynolds: 10.34,
    left: -length,
    right: 0,
    radius: RADIUS + 0.04,
    liquid,
    tube: { profile, advancing: 80, receding: 20, drive: pressure },
    measure: ({ flowRate }) => ({ flowRate }),
  };
  const simulation = await levelSet.start({
    domain: shapeHolding(phases, { left: -length, right: 0, bottom: -RADIUS, top: RADIUS }),
    fluid: oldroydB.fluid(readParameters({ beta: 0.5 }, 'fluid', oldroydB.parameters)),
    Wi,
    Re,
    transient: { drive: 'start-up', end, frequency: 1, strain: 1, step: undefined },
    options: readParameters({}, 'method', levelSet.parameters),
    seed: 1,
  });
  simulation.advance(Infinity);
  return simulation as Simulation;
}

const flowRateOf = (simulation: Simulation): number | null => {
  const outcome = simulation.advance(0);
  return outcome.status === 'finished' ? outcome.result.measures.flowRate : null;
};

/** The mean speed is 1, so γ̇ = 16 r. */
export async function* pipeFlow(): AsyncIterable<Comparison> {
  const [Wi, Re, length] = [0.4, 10, 0.25];
  const pressure = (32 * length) / Re;
  const pipe = await runTube({ length, pressure, liquid: () => 1, weber: WEBER, Wi, Re, end: 5 });
  const source = 'exact: Poiseuille flow of an Oldroyd-B fluid';
  yield within('flow rate', Math.PI * RADIUS ** 2, flowRateOf(pipe), 0.02, source);
  pipe.frame();
  for (const radius of [0.25, 0.45]) {
    const [reading, rate] = [pipe.probe([-length / 2, radius]), 16 * radius];
    yield within(`τ_xy at r = ${radius}`, -rate / 2, reading?.stressXY, 0.02, source);
    yield within(`τ_xx at r = ${radius}`, Wi * rate ** 2, reading?.stressXX, 0.02, source);
  }
}

/** A suction that a contact angle θ would balance. Outside the two critical angles, what is left over drives the liquid. */
export async function* hysteresis(): AsyncIterable<Comparison> {
  const weber = 5;
  const rateAt = async (cosine: number) => {
    const pressure = (-2 * cosine) / (weber * RADIUS);
    return flowRateOf(await runTube({ length: 2, pressure, liquid: (x) => -1 - x, weber, Wi: 0, Re: 10, end: 5 }));
  };
  const [ahead, back] = [await rateAt(-0.1), await rateAt(1.15)];
  const source = 'exact: a meniscus holds between the critical angles, and gives way outside them';
  yield within('direction of flow above the advancing angle', 1, ahead && Math.sign(ahead), 0, source);
  yield within('direction of flow below the receding angle', -1, back && Math.sign(back), 0, source);
  for (const angle of [70, 30]) {
    yield {
      quantity: `flow rate at θ = ${angle}°`,
      expected: 0,
      actual: await rateAt(Math.cos((angle * Math.PI) / 180)),
      tolerance: 0.05 * Math.abs(ahead ?? 0),
      source: `${source}; 5% of the rate when it advances`,
    };
  }
}
