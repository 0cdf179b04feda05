// Everything that a scenario can name. A new geometry, fluid or method is one line here.
import type { FluidModel } from '../fluids/differential/fluid';
import { oldroydB } from '../fluids/differential/oldroyd-b';
import { cylinder } from '../geometry/cylinder';
import type { Geometry } from '../geometry/shape';
import type { ParameterTable } from '../numerics/parameter';
import type { Method } from '../solvers/simulation';
import { spectral } from '../solvers/spectral/method';

export const GEOMETRIES: Readonly<Record<string, Geometry>> = { cylinder };

export const FLUIDS: Readonly<Record<string, FluidModel>> = { 'oldroyd-b': oldroydB };

export const METHODS: Readonly<Record<string, Method>> = { spectral };

export const FLOW_PARAMETERS = {
  Wi: {
    type: 'number',
    label: 'Weissenberg number',
    symbol: 'Wi',
    help: 'The polymer’s relaxation time over the flow’s time, λU/L.',
    min: 0,
    max: 100,
    step: 0.01,
    default: 0.6,
  },
  Re: {
    type: 'number',
    label: 'Reynolds number',
    symbol: 'Re',
    help: 'Inertia over viscosity, ρUL/η. At 0 the flow creeps.',
    min: 0,
    max: 10,
    step: 0.1,
    default: 0,
  },
} as const satisfies ParameterTable;

export const TIME_PARAMETERS = {
  mode: {
    type: 'choice',
    label: 'Time',
    help: 'What is computed: the steady state.',
    choices: ['steady'],
    default: 'steady',
  },
} as const satisfies ParameterTable;

export const SEED = {
  type: 'number',
  label: 'Seed',
  help: 'Starts the random numbers, which place the tracers.',
  min: 0,
  max: 2 ** 32 - 1,
  step: 1,
  integer: true,
  default: 1,
} as const satisfies ParameterTable[string];

export const MEASURES: Readonly<Record<string, { label: string; definition: string }>> = {
  drag: { label: 'Drag', definition: 'F/(ηU)' },
};

export { FIELDS } from '../solvers/fields';
