// What is computed in time, and how the flow is driven.
import type { Descriptor, ParameterTable, Values } from '../numerics/parameter';

const transient = {
  drive: {
    type: 'choice',
    label: 'Driving',
    help: 'Start from rest, stop a steady flow, oscillate as cos ωt, or strain at once and hold.',
    choices: ['start-up', 'cessation', 'oscillation', 'step-strain'],
    default: 'start-up',
  },
  end: {
    type: 'number',
    label: 'End time',
    help: 'In units of L/U.',
    min: 0.001,
    max: 1000,
    step: 0.001,
    logarithmic: true,
    default: 10,
  },
  frequency: {
    type: 'number',
    label: 'Frequency',
    symbol: 'ω',
    help: 'In radians per L/U. In the rheometer, the amplitude of the strain is 1/ω.',
    min: 0.01,
    max: 1000,
    step: 0.01,
    logarithmic: true,
    default: 1,
    only: { key: 'drive', values: ['oscillation'] },
  },
  strain: {
    type: 'number',
    label: 'Strain',
    symbol: 'γ',
    help: 'The size of the step.',
    min: 0.001,
    max: 10,
    step: 0.01,
    default: 1,
    only: { key: 'drive', values: ['step-strain'] },
  },
  step: {
    type: 'number',
    label: 'Fixed step',
    symbol: 'Δt',
    help: 'Left out, steps are chosen automatically.',
    min: 1e-6,
    max: 10,
    step: 1e-6,
    expert: true,
  },
} as const satisfies ParameterTable;

export type Transient = Values<typeof transient>;

export const TIMINGS: Readonly<Record<string, Descriptor>> = {
  steady: { title: 'Steady state', parameters: {}, equations: [] },
  transient: { title: 'In time', parameters: transient, equations: [] },
};

/** A stretch of time over which the driving is smooth. */
export interface Phase {
  end: number;
  /** The share of the full driving. */
  amplitude(time: number): number;
  /** No step is longer. */
  longestStep: number;
}

/** Even the dullest run gives a curve and a film of this many points. */
const FEWEST_STEPS = 60;
const STEPS_PER_RADIAN = 4;
/** A step strain takes this share of the relaxation time. */
const SUDDEN = 1e-7;

export function phasesOf(
  { drive, end, frequency, strain }: Transient,
  Wi: number,
  startUp?: (time: number) => number,
): Phase[] {
  const longestStep = end / FEWEST_STEPS;
  const still = { end, longestStep, amplitude: () => 0 };
  const duration = SUDDEN * Math.min(Wi || 1, end);
  switch (drive) {
    case 'start-up':
      return [{ end, longestStep, amplitude: startUp ?? (() => 1) }];
    case 'cessation':
      return [still];
    case 'oscillation':
      return [
        {
          end,
          longestStep: Math.min(longestStep, 1 / (STEPS_PER_RADIAN * frequency)),
          amplitude: (time) => Math.cos(frequency * time),
        },
      ];
    case 'step-strain':
      return [{ end: duration, longestStep: duration / FEWEST_STEPS, amplitude: () => strain / duration }, still];
  }
}
