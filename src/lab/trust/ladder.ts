// The same problem at finer and coarser resolutions.
import { RESOLUTION, shiftResolution, shiftTimeStep } from '../../solvers/common-parameters';
import { InputError } from '../input-error';
import { problemOf } from '../problem';
import type { Document } from '../readers';
import { METHODS } from '../registry';
import { essenceOf, isSameProblem, readScenario, type Scenario } from '../scenario';

function methodChanges(scenario: Scenario, steps: number): Document | undefined {
  const method = METHODS[scenario.method.flow];
  if (method.refined) return method.refined(problemOf(scenario), steps);
  const named = RESOLUTION.choices.find((choice) => choice === scenario.method.resolution);
  const shifted = named && shiftResolution(named, steps);
  return shifted?.beyond === 0 ? { resolution: shifted.resolution } : undefined;
}

/** The scenario `steps` resolutions finer, or coarser if that is negative. Undefined if there is none within the limits. */
export function rungOf(scenario: Scenario, steps: number): Scenario | undefined {
  if (steps === 0) return scenario;
  const changes = methodChanges(scenario, steps);
  if (!changes) return undefined;
  const step = shiftTimeStep(scenario.time.step as number | undefined, steps);
  try {
    const rung = readScenario({
      ...essenceOf(scenario),
      method: { ...scenario.method, ...changes },
      time: { ...scenario.time, ...(step !== undefined && { step }) },
    });
    return isSameProblem(rung, scenario) ? undefined : rung;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The settings, by path, that turn a scenario into one of its rungs. */
export function settingsOf(rung: Scenario, scenario: Scenario): Record<string, string | number> {
  return Object.fromEntries(
    (['method', 'time'] as const).flatMap((section) =>
      Object.entries(rung[section])
        .filter(([key, value]) => value !== scenario[section][key] && typeof value !== 'object')
        .map(([key, value]) => [`${section}.${key}`, value as string | number]),
    ),
  );
}
