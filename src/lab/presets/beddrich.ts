import { toFigures } from '../../numerics/figures';
import type { Preset } from './preset';

const paper = 'beddrich-2024';
const fluid = (alpha: number) => ({ model: 'fractional-hookean', alpha, dimension: 2 });
const inTime = (end: number) => ({ mode: 'transient', end });

/** The paper's ν = 0.59, and its sχ/2ξ² with s = 5 and ξ = χ = 1. */
const [SOLVENT, POLYMER] = [0.59, 2.5];

export const beddrichChannel = (alpha: number) => ({
  geometry: { kind: 'bump', inflow: 'pulsed' },
  fluid: { ...fluid(alpha), beta: toFigures(SOLVENT / (SOLVENT + POLYMER), 5), diffusion: 1 },
  flow: { Wi: 0.5, Re: toFigures(1 / (SOLVENT + POLYMER), 5) },
  time: inTime(1),
});

const sample = { geometry: { kind: 'rheometer' }, fluid: { ...fluid(0.5), beta: 0 }, flow: { Wi: 0.5 } };
const exponential = { layout: 'side-by-side', fluid: { alpha: 1 } };

export const BEDDRICH_PRESETS: readonly Preset[] = [
  {
    name: 'beddrich-relaxation',
    title: 'Mittag-Leffler relaxation: quick at first, and then never done',
    paper,
    document: {
      ...sample,
      time: { ...inTime(5), drive: 'step-strain', strain: 1.2 },
      compare: exponential,
      view: { layers: ['ellipses'], measure: 'meanSquareLength' },
    },
  },
  {
    name: 'beddrich-shear',
    title: 'Start-up of shear: with memory, the stress fades for ever',
    paper,
    document: {
      ...sample,
      fluid: { ...sample.fluid, alpha: 0.7 },
      time: inTime(10),
      compare: exponential,
      view: { layers: ['tracers', 'ellipses'], measure: 'shearStress' },
    },
  },
  {
    name: 'beddrich-channel',
    title: 'Pulses over a bump: what memory adds to the speed',
    paper,
    document: {
      ...beddrichChannel(0.5),
      // At the paper's Wi, the picture of the density diverges.
      flow: { ...beddrichChannel(0.5).flow, Wi: 0.2 },
      // A difference needs both runs at the same times.
      method: { resolution: 'draft', timeStep: 0.01 },
      time: inTime(2.5),
      compare: { layout: 'difference', fluid: { alpha: 1 } },
      view: { field: 'speed', layers: ['tracers'] },
    },
  },
  {
    name: 'beddrich-channel-full',
    title: 'One pulse at α = 0.3, in the paper’s 6,400 steps: a long run',
    paper,
    document: {
      ...beddrichChannel(0.3),
      method: { timeStep: 1.5625e-4, memoryModes: 20 },
      view: { field: 'speed', layers: ['tracers', 'streamlines'] },
    },
  },
];
