import { toFigures } from '../../numerics/figures';
import type { Preset } from './preset';

const paper = 'knezevic-2009';
const method = { polymer: 'alternating-direction' };

export const KNEZEVIC_FLUID = { model: 'fene', beta: 0.59, b: 12 };
/** The paper's own scheme: ψ/√M everywhere, and steps of first order. */
export const AS_PUBLISHED = { ...method, maxwellian: true, richardson: false };

/** The paper's speed is the inlet's greatest, and ours the mean in the narrow channel. */
const NARROW_SPEED = 8 / 3;

/** Re = 1, Wi = 0.8 and T = 5 in the paper's units. It does not give the corner's radius. */
export const KNEZEVIC_CONTRACTION = {
  geometry: { kind: 'contraction', cornerRadius: 0.5 },
  fluid: { ...KNEZEVIC_FLUID, dimension: 2 },
  flow: { Wi: toFigures(0.8 * NARROW_SPEED, 4), Re: toFigures(NARROW_SPEED, 4) },
  time: { mode: 'transient', end: toFigures(5 * NARROW_SPEED, 4) },
};

/** Method II on the basis (20, 20), with Δt = 0.01 in the paper's units. */
export const CONTRACTION_METHOD = {
  ...AS_PUBLISHED,
  alternation: 'II',
  radial: 20,
  angular: 20,
  timeStep: toFigures(0.01 * NARROW_SPEED, 4),
};

const corner = { field: 'stressXX', layers: ['tracers', 'streamlines'], probes: [[0.4, 0.85]] };

export const KNEZEVIC_PRESETS: readonly Preset[] = [
  {
    name: 'knezevic-ball',
    title: 'Shear draws the density out across the ball',
    paper,
    document: {
      geometry: { kind: 'rheometer' },
      fluid: KNEZEVIC_FLUID,
      flow: { Wi: 5 },
      method,
      time: { mode: 'transient', end: 30 },
      view: { layers: ['tracers', 'ellipses'], probes: [[0, 0]] },
    },
  },
  {
    name: 'knezevic-enclosed',
    title: 'A stirred box: four lobes of stress',
    paper,
    document: {
      geometry: { kind: 'cavity', lid: 'still' },
      // So dilute that the flow is as good as frozen, as the paper's is.
      fluid: { ...KNEZEVIC_FLUID, beta: 0.99, dimension: 2 },
      flow: { Wi: 1 },
      method: { ...AS_PUBLISHED, alternation: 'I', radial: 12, angular: 6 },
      time: { mode: 'transient', end: 5 },
      view: { field: 'stressXY', layers: ['tracers', 'ellipses'], probes: [[0.5, 0.05]] },
    },
  },
  {
    name: 'knezevic-contraction',
    title: 'Dumbbells stretch round a rounded corner',
    paper,
    document: {
      ...KNEZEVIC_CONTRACTION,
      method: { ...method, resolution: 'draft', radial: 18, angular: 13 },
      view: corner,
    },
  },
  {
    name: 'knezevic-sphere',
    title: 'A sphere in a tube, standing in for the paper’s square duct',
    paper,
    document: {
      geometry: { kind: 'sphere' },
      fluid: KNEZEVIC_FLUID,
      flow: { Wi: 0.5 },
      method: { ...method, resolution: 'draft' },
      time: { mode: 'transient', end: 4 },
      view: { layers: ['tracers', 'ellipses'], probes: [[0, 1.1]] },
    },
  },
  {
    name: 'knezevic-contraction-full',
    title: 'The contraction by method II with 820 terms: a long run',
    paper,
    document: { ...KNEZEVIC_CONTRACTION, method: CONTRACTION_METHOD, view: corner },
  },
];
