// Runs the split Lax–Wendroff scheme where no scenario can: from a given wave, past the slider's Wi, and cell by cell.
import { gradedLines } from '../../geometry/outline';
import type { Shape } from '../../geometry/shape';
import { finish } from '../../numerics/pausable';
import { U } from '../../solvers/finite-volume/kinematics';
import type { WaveOptions } from '../../solvers/lax-wendroff/method';
import { WaveStepper } from '../../solvers/lax-wendroff/stepper';
import type { Problem } from '../../solvers/simulation';
import { problemOf } from '../problem';
import type { Document } from '../readers';
import { readScenario } from '../scenario';

export interface Liquid {
  Wi: number;
  Re: number;
  /** Left out for the Newtonian fluid. */
  beta?: number;
}

export function waveProblem(geometry: Document, { Wi, Re, beta }: Liquid, cells: number): Problem<WaveOptions> {
  const fluid =
    beta === undefined ? { model: 'newtonian' } : beta === 0 ? { model: 'ucm' } : { model: 'oldroyd-b', beta };
  const scenario = readScenario({ geometry, fluid, flow: { Re }, method: { flow: 'lax-wendroff' } });
  return { ...problemOf(scenario), Wi, options: { ...(scenario.method as unknown as WaveOptions), cells } };
}

/** Undefined if the march fails. */
export function stateAt(
  stepper: WaveStepper,
  end: number,
  count: number,
  start = stepper.rest(),
): Float64Array | undefined {
  const step = { length: end / count, amplitude: 1, amplitudeAt: () => 1, seeksSteadyState: false };
  let state = start;
  for (let n = 0; n < count; n++) {
    const next = finish(stepper.step(state, { ...step, isFirst: n === 0 }));
    if (typeof next === 'string') return undefined;
    state = next.state;
  }
  return state;
}

/** Half a wavelength between two planes of symmetry, with the ends joined. */
const strip = (length: number): Shape => ({
  blocks: () => [],
  outline: {
    walls: {},
    sides: ['mirror', null, 'mirror', null],
    cells: 1,
    lines: (width) => [gradedLines([-length / 2, length / 2], () => width), gradedLines([0, 1 / 2], () => width)],
  },
  boundaries: { mirror: { type: 'symmetry' } },
  mirrored: false,
  axisymmetric: false,
  periodic: { length, pressureGradient: 0 },
  focus: { left: -length / 2, right: length / 2, bottom: 0, top: 1 / 2 },
  measure: () => ({}),
});

/** u = cos 2πy, or the lattice of vortices u = cos 2πx cos 2πy, which needs the pressure. There is no stress yet. */
function waveOn(liquid: Liquid, cells: number, end: number, vortexSpeed?: number) {
  const step = 0.1 / cells;
  const stepper = new WaveStepper({
    ...waveProblem({ kind: 'channel' }, liquid, cells),
    domain: strip(vortexSpeed ? 1 : 4 / cells),
    transient: { drive: 'start-up', end, step, frequency: 1, strain: 1 },
  });
  const { grid, size } = stepper.reader.space;
  const { centres } = stepper.march;
  const [speed, across] = vortexSpeed ? [vortexSpeed, 2 * Math.PI] : [1, 0];
  const [x, y] = grid.centroids;
  const start = stepper.rest();
  for (const k of grid.cells) {
    start[centres + k] = speed * Math.cos(across * x[k]) * Math.cos(2 * Math.PI * y[k]);
    start[centres + size + k] = speed * Math.sin(across * x[k]) * Math.sin(2 * Math.PI * y[k]);
  }
  return { stepper, start, state: stateAt(stepper, end, Math.round(end / step), start) };
}

/** What is left of a wave at time `end`, with Δt = h/10. */
export function shearWaveAmplitude(liquid: Liquid, cells: number, end: number, vortexSpeed?: number): number | null {
  const { stepper, start, state } = waveOn(liquid, cells, end, vortexSpeed);
  const { centres } = stepper.march;
  const overlapOf = (values: Float64Array): number =>
    stepper.reader.space.grid.cells.reduce((sum, k) => sum + values[centres + k] * start[centres + k], 0);
  return state ? overlapOf(state) / overlapOf(start) : null;
}

/** The largest difference in velocity between two liquids in the 4:1 contraction, after the same steps. */
export function gapBetween(liquids: readonly [Liquid, Liquid]): number | null {
  const [first, second] = liquids.map((liquid) => {
    const stepper = new WaveStepper(waveProblem({ kind: 'short-contraction' }, liquid, 8));
    const { centres } = stepper.march;
    return stateAt(stepper, 0.5, 40)?.subarray(centres, centres + 2 * stepper.reader.space.size);
  });
  return first && second ? first.reduce((most, value, k) => Math.max(most, Math.abs(value - second[k])), 0) : null;
}

export interface Refinement extends Liquid {
  ratio: number;
  inflow: 'plug' | 'developed';
  end: number;
  /** Across the wide channel, on the coarsest of three grids. */
  across: number;
}

/** The rates at which u and v converge in L¹ where x > `from`, on three grids that each halve the last. Undefined if a march failed. */
function ratesOf(runs: { stepper: WaveStepper; state?: Float64Array }[], from: number): number[] | undefined {
  for (const { stepper, state } of runs) {
    if (!state) return undefined;
    stepper.reader.read(state);
  }
  const readers = runs.map(({ stepper }) => stepper.reader);
  return [U, U + 1].map((component) => {
    const [coarser, finer] = [0, 1].map((level) => {
      const [{ grid }, { grid: fine }] = [readers[level].space, readers[level + 1].space];
      const [own, other] = [readers[level].array(component), readers[level + 1].array(component)];
      return grid.cells.reduce((sum, k) => {
        const first = fine.index(2 * grid.placeOf(k, 0), 2 * grid.placeOf(k, 1));
        const mean =
          (other[first] + other[first + 1] + other[first + fine.stride] + other[first + fine.stride + 1]) / 4;
        return grid.centroids[0][k] > from ? sum + grid.volumes[k] * Math.abs(own[k] - mean) : sum;
      }, 0);
    });
    return Math.log2(coarser / finer);
  });
}

export function contractionRates({ ratio, inflow, end, across, ...liquid }: Refinement): number[] | undefined {
  let count = 0;
  const runs = [1, 2, 4].map((factor) => {
    const geometry = { kind: 'short-contraction', ratio, inflow };
    const stepper = new WaveStepper(waveProblem(geometry, liquid, (factor * across) / (2 * ratio)));
    count ||= Math.ceil(end / stepper.timeStep);
    return { stepper, state: stateAt(stepper, end, factor * count) };
  });
  // A plug meets a wall that it sticks to in a singularity, which the paper leaves out.
  return ratesOf(runs, liquid.beta === 0 ? -ratio : -ratio / 2);
}

/** Of vortices whose speed is this share of the waves', in a Maxwell fluid at the elastic limit. */
export const vortexRates = (Ma: number): number[] | undefined =>
  ratesOf(
    [24, 48, 96].map((cells) => waveOn({ Wi: 1000, Re: 1e-3, beta: 0 }, cells, 0.25, Ma)),
    -Infinity,
  );
