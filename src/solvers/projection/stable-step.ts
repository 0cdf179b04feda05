// The longest steps that the scheme's explicit terms allow. For advection, von Neumann's analysis of a
// uniform flow gives two limits, of which the longer holds at each node:
//
//   Δt ≤ C / (|u·∇ξ|/Δξ + |u·∇η|/Δη)      the flow passes less than a node in a step,
//   Δt ≤ 1.2 / (Re |u|²)                   viscosity damps every wave faster than it grows.
//
// The extrapolated vorticity in the pressure's wall condition limits Δt/Re too, at a re-entrant
// corner. No formula gives that limit, so it is found by watching a small disturbance.
import type { Pausable } from '../../numerics/pausable';
import type { Collocation, Vector } from './collocation';
import { type Level, largestDifference, type ProjectionScheme } from './scheme';

/** C. At 0.6, a pipe at Re = 1000 never settles. */
const COURANT = 0.4;
const VISCOUS = 1.2;

/** Infinite for a fluid at rest. */
export function advectiveLimit({ grid, metric, rule }: Collocation, [u, v]: Vector, Re: number): number {
  const { xiX, xiY, etaX, etaY } = metric;
  const { numbers } = grid.nodes;
  const spacing = rule.points.map((point, i, all) =>
    Math.min(point - (all[i - 1] ?? -Infinity), (all[i + 1] ?? Infinity) - point),
  );
  let fastest = 0;
  for (let q = 0; q < numbers.length; q++) {
    const x = u[numbers[q]];
    const y = v[numbers[q]];
    const viscousRate = (Re * (x * x + y * y)) / VISCOUS;
    if (viscousRate <= fastest) continue;
    const alongXi = Math.abs(x * xiX[q] + y * xiY[q]) / spacing[q % spacing.length];
    const alongEta = Math.abs(x * etaX[q] + y * etaY[q]) / spacing[Math.floor(q / spacing.length) % spacing.length];
    fastest = Math.max(fastest, Math.min(viscousRate, (alongXi + alongEta) / COURANT));
  }
  return 1 / fastest;
}

/** Small enough for its advection not to count. */
const DISTURBANCE = 1e-9;
/** The disturbance is compared with itself after this many steps, and after twice as many. */
const TRIAL_STEPS = 15;
/** A mode that barely grows hides among those that decay, so trials take a longer step than is asked for. */
const TRIAL_MARGIN = 1.25;
const MOST_HALVINGS = 14;

function* dampsDisturbance(scheme: ProjectionScheme, Re: number, length: number): Pausable<boolean> {
  const still = new Float64Array(scheme.collocation.grid.nodes.size);
  // A chirp holds every wavelength.
  const chirp = (wave: (phase: number) => number): Float64Array => still.map((_, i) => DISTURBANCE * wave(i * i));
  let now = scheme.levelOf([chirp(Math.sin), chirp(Math.cos)], still, 0);
  let before: Level = now;
  const changes: number[] = [];
  while (changes.length < 2 * TRIAL_STEPS) {
    const next = yield* scheme.step(now, before, { Re, length, amplitude: 0 });
    if (!next) return false;
    changes.push(largestDifference(next.velocity, now.velocity));
    [before, now] = [now, next];
    yield;
  }
  // Growing modes oscillate, so the largest change is taken over a third of each stretch.
  const peakBefore = (end: number): number => Math.max(...changes.slice(end - TRIAL_STEPS / 3, end));
  return peakBefore(2 * TRIAL_STEPS) < peakBefore(TRIAL_STEPS);
}

/** Infinite if a fluid at rest is stable with the `longest` step, and undefined if it is with none. */
export function* viscousLimit(scheme: ProjectionScheme, Re: number, longest: number): Pausable<number | undefined> {
  for (let halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
    const length = longest / 2 ** halvings;
    if (yield* dampsDisturbance(scheme, Re, TRIAL_MARGIN * length)) return halvings === 0 ? Infinity : length;
  }
  return undefined;
}
