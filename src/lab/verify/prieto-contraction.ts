// What the text of Prieto, Bermejo and Laso (2010) says of its 10:1 contraction. It prints no table of results.
import type { FieldName } from '../../solvers/fields';
import type { DisplayMesh, Frame } from '../../solvers/simulation';
import { prietoContraction } from '../presets/prieto';
import { readScenario } from '../scenario';
import { Session } from '../session';
import type { Comparison } from './check';

const SOURCE = 'Prieto and others (2010), section 5';
/** ηU/L, with η = 0.05 Pa s, U = 6.667 mm/s and L = 3 mm. */
const PASCALS = 1 / 9;
/** The paper's maxima of stress lie 2 mm from the centre line. */
const OFF_CENTRE = 2 / 3;

/** Undefined if the solver failed. */
async function featuresAt(Wi: number) {
  const [session, scenario] = [new Session(), readScenario(prietoContraction(Wi, { resolution: 'draft' }))];
  const outcome = await session.solve(scenario);
  if (outcome.status === 'failed') return undefined;
  const simulation = await session.follow(scenario);
  const { fields, mesh } = simulation.frame() as Frame;
  const { positions } = mesh as DisplayMesh;
  const placeOfLargest = (values: Float32Array): number[] => {
    const vertex = values.indexOf(values.reduce((a, b) => Math.max(a, b)));
    return [positions[2 * vertex], positions[2 * vertex + 1]];
  };
  const along = (field: FieldName, y: number, from: number, to: number): number[] =>
    Array.from({ length: 101 }, (_, i) => simulation.probe([from + ((to - from) * i) / 100, y])?.[field] ?? Number.NaN);
  const developed = along('velocityX', 0, 20, 35).reduce((a, b) => a + b) / 101;
  const [centreX, centreY] = placeOfLargest(
    fields.streamFunction.map((value, i) => (positions[2 * i] < 0 ? value : -Infinity)),
  );
  const { vortexLength, vortexIntensity, pressureDrop } = outcome.result.measures;
  return {
    vortexLength,
    centreX,
    centreY,
    pressureDrop,
    overshoot: Math.max(...along('velocityX', 0, -2, 8)) / developed - 1,
    // The paper divides one vortex's flow by that of the whole channel.
    vortexFlow: vortexIntensity / 2,
    shearSpike: PASCALS * Math.max(...along('stressXY', OFF_CENTRE, -3, 3).map(Math.abs)),
    stressPeakY: placeOfLargest(fields.birefringence)[1],
  };
}

const TRENDS = [
  ['vortexLength', 1, 'the vortex grows'],
  ['centreX', -1, 'its centre moves upstream'],
  ['centreY', -1, 'its centre moves inward'],
  ['pressureDrop', -1, 'the pressure drop falls'],
  ['overshoot', -1, 'the overshoot of the centre speed weakens'],
] as const;

export async function* contraction(values: readonly number[]): AsyncIterable<Comparison> {
  let last: Awaited<ReturnType<typeof featuresAt>>;
  for (const [k, Wi] of values.entries()) {
    const now = await featuresAt(Wi);
    for (const [feature, sign, words] of k > 0 ? TRENDS : []) {
      const [from, to] = [last?.[feature], now?.[feature]];
      yield {
        quantity: `${words} from Wi = ${values[k - 1]} to ${Wi}: ${from?.toPrecision(3)} to ${to?.toPrecision(3)}`,
        expected: sign,
        actual: from === undefined || to === undefined ? null : Math.sign(to - from),
        tolerance: 0,
        source: `${SOURCE}; the sign of the change`,
      };
    }
    yield {
      quantity: `flow round the vortex over the throughflow, at Wi = ${Wi}`,
      expected: 0,
      actual: now?.vortexFlow ?? null,
      tolerance: 0.01,
      source: `${SOURCE}: below 1%`,
    };
    last = now;
    // The figures of stress begin at Wi = 11.
    if (Wi < 11) continue;
    yield {
      quantity: `log₁₀ of the spike of τ_xy in Pa, 2 mm off centre, at Wi = ${Wi}`,
      expected: Math.log10(0.06),
      actual: now ? Math.log10(now.shearSpike) : null,
      tolerance: 0.5,
      source: `${SOURCE}: 0.06 Pa, to its order of magnitude`,
    };
    yield {
      quantity: `height of the greatest stress, at Wi = ${Wi}`,
      expected: OFF_CENTRE,
      actual: now?.stressPeakY ?? null,
      tolerance: 0.5,
      source: `${SOURCE}: two maxima, nearer to ±2 mm than to the centre line`,
    };
  }
}
