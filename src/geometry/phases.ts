// A liquid in air, about the x axis. Where the box is not solid it is open, at the pressure 0.
import type { ParameterTable, Values } from '../numerics/parameter';
import type { Point } from './block-mesh';
import type { Distance } from './outline';
import type { Box, Measures, Shape } from './shape';

/** A piezoelectric actuator on a chamber, which a supply channel refills. `solvers/two-phase/circuit.ts` has its law. */
export interface Actuator {
  voltageAt(time: number): number;
  /** The volume that a volt displaces. */
  stroke: number;
  compliance: number;
  inertance: number;
  resistance: number;
}

/** It fills the box's left side, and ends at x = 0. */
export interface Tube {
  /** The corners of its bore, along x. */
  profile: readonly Point[];
  /** The contact line is pinned between these angles, in degrees through the liquid. */
  receding: number;
  advancing: number;
  /** What sets the pressure at the inlet, or that pressure itself in units of ρU². */
  drive: Actuator | number;
}

/** A connected piece of the liquid. */
export interface Body {
  volume: number;
  /** The part of it at x > 0. */
  outside: number;
  /** ∫ u dV */
  momentum: number;
  /** The length of the axis that lies in it. */
  waist: number;
  /** It fills the tube's inlet. */
  isAttached: boolean;
  /** Its ends along x, the speed at the second, and its least and greatest distance from the axis. */
  tail: number;
  head: number;
  headSpeed: number;
  hole: number;
  radius: number;
}

/** What a solver tells of a state. Pressures are in units of ηU/L. */
export interface Survey {
  time: number;
  bodies: readonly Body[];
  /** The volume that has left by the open sides. */
  departed: number;
  /** On the axis at x = 0. */
  centrePressure: number;
  inletPressure: number;
  flowRate: number;
  /** When most of the liquid outside the tube first lay in drops, and their mean speed and their volume then. */
  pinchOff?: { time: number; speed: number; volume: number };
}

export interface Phases extends Values<typeof SURFACE>, Values<typeof AIR> {
  left: number;
  right: number;
  radius: number;
  /** At the start, positive in the liquid. */
  liquid: Distance;
  /** Along x at the start, in the liquid and beside it. */
  speed?: (x: number) => number;
  tube?: Tube;
  measure(survey: Survey): Measures;
  /** Measures of a whole run. */
  summarise?(history: readonly { time?: number; measures: Measures }[]): Measures;
}

export const SURFACE = {
  weber: {
    type: 'number',
    label: 'Weber number',
    symbol: 'We',
    help: 'Inertia over surface tension, ρU²L/σ: lower it for a stronger tension. It is not the Weissenberg number Wi.',
    min: 1,
    max: 500,
    step: 0.1,
    logarithmic: true,
    default: 24.3,
  },
} as const satisfies ParameterTable;

export const AIR = {
  densityRatio: {
    type: 'number',
    label: 'Density ratio',
    help: 'The liquid’s density over the air’s.',
    min: 1,
    max: 2000,
    step: 0.5,
    logarithmic: true,
    default: 873.5,
    expert: true,
  },
  airReynolds: {
    type: 'number',
    label: 'Reynolds number of the air',
    help: 'UL over the air’s kinematic viscosity.',
    min: 2,
    max: 1000,
    step: 0.01,
    logarithmic: true,
    default: 10.34,
    expert: true,
  },
} as const satisfies ParameterTable;

export function boreAt({ profile }: Tube, x: number): number {
  const next = profile.findIndex(([at]) => at >= x);
  if (next < 1) return (profile.at(next) as Point)[1];
  const [[from, before], [to, after]] = profile.slice(next - 1);
  return before + ((after - before) * (x - from)) / (to - from);
}

export const totalOf = (bodies: readonly Body[], key: 'volume' | 'outside' | 'momentum' | 'waist'): number =>
  bodies.reduce((sum, body) => sum + body[key], 0);

/** What the geometries of two phases share. The Re is that of the paper's ink, on its whole viscosity. */
export const TWO_PHASE = { equations: [], defaultMethod: 'level-set', takesNoOtherMethod: true, defaultRe: 45 };

export const WORK_MEASURES = { iterationsPerStep: { label: 'Iterations a step', definition: 'n' } };

export const shapeHolding = (phases: Phases, focus: Box): Shape => ({
  phases,
  blocks: () => [],
  boundaries: {},
  mirrored: true,
  axisymmetric: true,
  focus,
  measure: () => ({}),
});
