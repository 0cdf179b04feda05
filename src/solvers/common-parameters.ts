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
