// Settings that several methods have.
import { FORMULATIONS } from '../fluids/differential/evolution';
import type { ChoiceParameter } from '../numerics/parameter';

export const RESOLUTION = {
  type: 'choice',
  label: 'Resolution',
  help: 'Finer is slower and more accurate, in space and in time.',
  choices: ['draft', 'normal', 'fine'],
  default: 'normal',
} as const satisfies ChoiceParameter;

export const FORMULATION = {
  type: 'choice',
  label: 'Polymer unknown',
  help: 'The logarithm of the conformation cannot lose positive definiteness. The conformation itself can, and fails sooner.',
  choices: FORMULATIONS,
  default: 'log-conformation',
} as const satisfies ChoiceParameter;

/** The term of a momentum equation that is shown struck out at Re = 0. */
export const INERTIA = String.raw`\mathrm{Re}\,\mathrm D\mathbf u/\mathrm Dt`;

type Resolution = (typeof RESOLUTION.choices)[number];

/** The resolution that is `steps` finer, and how many of those steps lie `beyond` the named ones. */
export function shiftResolution(from: Resolution, steps: number): { resolution: Resolution; beyond: number } {
  const { choices } = RESOLUTION;
  const wanted = choices.indexOf(from) + steps;
  const index = Math.max(0, Math.min(choices.length - 1, wanted));
  return { resolution: choices[index], beyond: wanted - index };
}

/** The same, where a `degree` can override the resolution's. It moves by `stride` wherever no resolution moves it. */
export function shiftDegree(
  options: { resolution: Resolution; degree: number | undefined },
  steps: number,
  degreeAt: (resolution: Resolution) => number,
  stride = 1,
): { resolution: Resolution; degree: number | undefined } {
  const { resolution, beyond } = shiftResolution(options.resolution, steps);
  if (options.degree !== undefined) return { resolution, degree: options.degree + stride * steps };
  return { resolution, degree: beyond === 0 ? undefined : degreeAt(resolution) + stride * beyond };
}

/** A time step that was set by hand halves with each step of refinement. */
export const shiftTimeStep = (length: number | undefined, steps: number): number | undefined =>
  length === undefined ? undefined : length / 2 ** steps;

/** Below this Re, no vortex survives to an outlet. */
export const mayShed = (Re: number): boolean => Re >= 5;
