// The orders of the solvent's steps, alone and coupled to a chain.
import { newtonian } from '../../../fluids/differential/models/newtonian';
import { AXES } from '../../../geometry/cut-grid';
import { gradedLines } from '../../../geometry/outline';
import type { Shape } from '../../../geometry/shape';
import { ChainStepper } from '../../../solvers/chain/chain-stepper';
import type { ChainProblem } from '../../../solvers/chain/settings';
import { Solvent, TGA } from '../../../solvers/chain/solvent';
import { CellSpace } from '../../../solvers/finite-volume/cell-space';
import { StaggeredFlow } from '../../../solvers/finite-volume/staggered-flow';
import { problemOf } from '../../problem';
import { readScenario } from '../../scenario';
import { finish } from './chains';

const distanceOf = (a: ArrayLike<number>, b: ArrayLike<number>): number =>
  Math.sqrt(Array.from(a).reduce((sum, value, i) => sum + (value - b[i]) ** 2, 0) / a.length);

/** From three results whose steps halve. */
const orderOf = ([coarse, middle, fine]: ArrayLike<number>[]): number =>
  Math.log2(distanceOf(coarse, middle) / distanceOf(middle, fine));

const vortex = (x: number, y: number) => [Math.sin(x) * Math.cos(y), -Math.cos(x) * Math.sin(y)] as const;
const VORTEX_RE = 2;

/** The Taylor-Green vortex at t = ½, in a box whose walls slide with it. */
function decayedVortex(isTga: boolean, cells: number, steps: number): { found: number[]; error: number } {
  const lines = () => [0, 1].map(() => gradedLines([0, Math.PI], () => Math.PI / cells)) as [number[], number[]];
  const wall = (x: number, y: number): number => Math.min(x, y, Math.PI - x, Math.PI - y);
  const shape: Shape = {
    blocks: () => [],
    outline: { walls: { wall }, sides: [null, null, null, null], cells, lines },
    boundaries: { wall: { type: 'wall', velocity: vortex } },
    mirrored: false,
    axisymmetric: false,
    focus: { left: 0, right: Math.PI, bottom: 0, top: Math.PI },
    measure: () => ({}),
  };
  const flow = new StaggeredFlow(new CellSpace(shape, lines(), false));
  const solvent = new Solvent(flow, VORTEX_RE, 1e-8);
  const faces = AXES.flatMap((axis) =>
    flow.faces.unknowns[axis].map((k) => [
      flow.faces.indexOf(axis, k),
      vortex(...flow.space.grid.faceCentre(axis, k))[axis],
    ]),
  );
  const amplitudeAt = (time: number): number => Math.exp((-2 * time) / VORTEX_RE);
  flow.setEnds(newtonian.fluid({}), 0);
  for (const [index, value] of faces) flow.state[index] = value;
  flow.impose(1);
  for (let n = 0, share = isTga ? TGA.share : 1; n < steps; n++) {
    solvent.begin(0.5 / steps, (part) => amplitudeAt((0.5 * (n + part)) / steps));
    finish(solvent.euler(share));
    solvent.centreAdvection(share);
    finish(isTga ? solvent.tga() : solvent.euler(1));
  }
  const found = faces.map(([index]) => flow.state[index]);
  return {
    found,
    error: distanceOf(
      found,
      faces.map(([, value]) => value * amplitudeAt(0.5)),
    ),
  };
}

export const solventTimeOrder = (isTga: boolean): number =>
  orderOf([4, 8, 16].map((steps) => decayedVortex(isTga, 16, steps).found));

/** Both schemes share the grid, and the second-order steps leave its error alone. Coarser grids show a lower order. */
export const solventSpaceOrder = (): number =>
  Math.log2(decayedVortex(true, 64, 96).error / decayedVortex(true, 128, 96).error);

/** Of a cold chain that is stretched, clear of the walls, and pulls on the fluid. One chain step fits each of the fluid's. */
export function coupledOrder(scheme: string, Re: number, damping: number): number {
  const ends = [20, 40, 80].map((steps) => {
    const length = 0.4 / steps;
    const scenario = readScenario({
      geometry: { kind: 'posts', rows: 1, columns: 1, margin: 4 },
      fluid: {
        model: 'dna',
        beads: 4,
        rodLength: 0.4,
        drag: 1,
        damping,
        start: 'straight',
        tilt: 30,
        releaseX: -2.2,
        releaseY: 0.6,
      },
      flow: { Re },
      method: { scheme, cells: 8, stride: 0.25 },
      time: { end: 0.4, step: length },
    });
    const stepper = new ChainStepper({ ...problemOf(scenario), Wi: Infinity } as ChainProblem, 1e-7);
    let state = stepper.rest();
    for (let n = 0; n < steps; n++) {
      const next = finish(
        stepper.step(state, { length, amplitude: 1, amplitudeAt: () => 1, isFirst: n === 0, seeksSteadyState: false }),
      );
      if (typeof next === 'string') return [Number.NaN];
      ({ state } = next);
    }
    return stepper.chains({ state, Wi: 0 })?.positions ?? [Number.NaN];
  });
  return orderOf(ends);
}
