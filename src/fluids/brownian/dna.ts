// A few long molecules, each followed bead by bead through a Newtonian solvent (Trebotich and others 2004):
//
//   dx = v dt,      dv = γ (u − v) dt + (rods, repulsion, walls) + γ √(2D) dW,      D = kT/(mγ).
//
// Wi is the longest chain's Rouse time, N²a²/(2π² d D), in d dimensions.
import type { ParameterTable, Values } from '../../numerics/parameter';
import type { FluidModel } from '../differential/fluid';

const place = { type: 'number', min: -50, max: 50, step: 0.01, expert: true } as const;
const count = { type: 'number', min: 2, max: 400, step: 1, integer: true, logarithmic: true } as const;
const WITH_REPULSION = { key: 'repulsion', values: [true] } as const;

const parameters = {
  beads: {
    ...count,
    label: 'Beads',
    symbol: 'N',
    help: 'They are joined by N − 1 rods that turn freely.',
    default: 40,
  },
  rodLength: {
    type: 'number',
    label: 'Rod length',
    symbol: 'a',
    help: 'In units of L. For DNA, a rod stands for a Kuhn length of 100 nm or more.',
    min: 0.005,
    max: 0.5,
    step: 0.001,
    logarithmic: true,
    default: 0.1,
  },
  chains: {
    type: 'number',
    label: 'Chains',
    help: 'They start side by side. One that leaves by an outlet is released again.',
    min: 1,
    max: 8,
    step: 1,
    integer: true,
    default: 1,
  },
  shortest: {
    ...count,
    label: 'Beads of the last chain',
    help: 'The chains’ lengths fall evenly to this. Left out, they are all alike.',
    expert: true,
  },
  repulsion: {
    type: 'switch',
    label: 'Repelling',
    help: 'A screened Coulomb force keeps rods apart. Without it they pass through one another.',
    default: false,
  },
  strength: {
    type: 'number',
    label: 'Repulsion',
    symbol: 'A',
    help: 'In units of kT a.',
    min: 0.001,
    max: 1e6,
    step: 0.001,
    logarithmic: true,
    default: 24,
    only: WITH_REPULSION,
  },
  screening: {
    type: 'number',
    label: 'Debye length',
    symbol: 'b',
    help: 'The range of the repulsion, in rods.',
    min: 0.05,
    max: 0.5,
    step: 0.01,
    default: 0.1,
    only: WITH_REPULSION,
  },
  start: {
    type: 'choice',
    label: 'Start',
    help: 'A random coil that does not cross itself, or a straight line.',
    choices: ['coil', 'straight'],
    default: 'coil',
  },
  tilt: {
    type: 'number',
    label: 'Tilt',
    help: 'From the x axis, in degrees.',
    min: -90,
    max: 90,
    step: 1,
    default: 70,
    only: { key: 'start', values: ['straight'] },
  },
  releaseX: {
    ...place,
    label: 'Release at x',
    help: 'Where the chains start, or as near as there is room. Left out, it is toward the left of the picture.',
  },
  releaseY: { ...place, label: 'Release at y', help: 'Left out, it is just above the middle.' },
  drag: {
    type: 'number',
    label: 'Bead drag',
    symbol: 'ζ',
    help: 'A bead’s friction mγ, over the viscosity times the depth of the channel. It sets how much the fluid feels a chain.',
    min: 0.0001,
    max: 1,
    step: 0.0001,
    logarithmic: true,
    default: 0.003,
    expert: true,
  },
  damping: {
    type: 'number',
    label: 'Damping rate',
    symbol: 'γ',
    help: 'A bead’s friction over its mass, in units of U/L. In water it is enormous.',
    min: 1,
    max: 1e13,
    step: 1,
    logarithmic: true,
    default: 1e9,
    expert: true,
  },
} as const satisfies ParameterTable;

export interface Strands extends Values<typeof parameters> {
  kind: 'strands';
  /** The beads of each chain. */
  counts: readonly number[];
}

export const diffusivityOf = ({ beads, rodLength }: Strands, Wi: number, dimension: number): number =>
  (beads * rodLength) ** 2 / (2 * Math.PI ** 2 * dimension * Wi);

export const dna: FluidModel<typeof parameters> = {
  title: 'DNA chains',
  note: 'Single molecules in a Newtonian solvent. λ in Wi is the Rouse time, so a lower Wi is a warmer or a slower flow. A run is one throw of the dice: try other seeds.',
  parameters,
  defaultMethod: 'chain',
  Wi: { default: 100, max: 1e7 },
  measures: {
    extension: { label: 'Extension', definition: 'span/length' },
    crossings: { label: 'Crossings', definition: '' },
    position: { label: 'First chain’s centre', definition: 'x/L' },
    forceOnFluid: { label: 'Force on the fluid', definition: 'F_x/(ηU)' },
    peakExtension: { label: 'Peak extension', definition: 'span/length' },
    holdUpTime: { label: 'Hold-up time', definition: 'tU/L' },
    mostCrossings: { label: 'Most crossings so far', definition: '' },
    passages: { label: 'Chains through', definition: '' },
    rodError: { label: 'Worst rod error', definition: 'δa/a' },
  },
  equations: [
    String.raw`\boldsymbol\sigma = -p\,\mathbf I + 2\,\mathbf D`,
    String.raw`\dot{\mathbf v}_i = \gamma\,\big(\mathbf u - \mathbf v_i + \sqrt{2\mathcal D}\,\boldsymbol\xi_i\big) + \mathbf g_i`,
    String.raw`|\mathbf x_{i+1} - \mathbf x_i| = a`,
    String.raw`\mathcal D = (N\,a)^2/(4\pi^2\,\mathrm{Wi})`,
    String.raw`\when{repulsion=true}{U/kT = A\,\exp(-r/b)/r}`,
  ],
  objection({ beads, chains, shortest }) {
    if (shortest === undefined) return undefined;
    if (chains === 1) return { path: 'fluid.shortest', message: 'needs more than one chain. Leave it out.' };
    return shortest > beads ? { path: 'fluid.shortest', message: `must be at most fluid.beads, ${beads}.` } : undefined;
  },
  fluid(values) {
    const { beads, chains, shortest = beads } = values;
    const counts = Array.from({ length: chains }, (_, c) =>
      Math.round(beads + ((shortest - beads) * c) / (chains - 1 || 1)),
    );
    return { solventViscosity: 1, modes: [], molecule: { ...values, kind: 'strands', counts } };
  },
};
