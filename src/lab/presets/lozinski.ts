import type { Preset } from './preset';

const paper = 'lozinski-2003';
const method = { polymer: 'rotated-collocation' };
const fluid = { model: 'fene', beta: 0.59, b: 20, dimension: 2 };

/** The paper's De is our Wi. */
export const LOZINSKI_CYLINDER = { geometry: { kind: 'cylinder', periodic: true, period: 40 }, fluid };
/** Its solver, expansion and step. */
export const LOZINSKI_METHOD = { ...method, densitySolver: 'fast', angular: 10, radial: 20, timeStep: 0.01 };

const inWake = { camera: { x: 1.4, y: 0, width: 9 }, probes: [[1.6, 0]], layers: ['densities'] };

export const LOZINSKI_PRESETS: readonly Preset[] = [
  {
    name: 'lozinski-cylinder',
    title: 'The whole density of dumbbells, stretched in a cylinder’s wake',
    paper,
    document: { ...LOZINSKI_CYLINDER, flow: { Wi: 0.5 }, method, view: inWake },
  },
  {
    name: 'lozinski-shear',
    title: 'Shear starts: the density stretches, overshoots and settles',
    paper,
    document: {
      geometry: { kind: 'rheometer' },
      fluid,
      flow: { Wi: 5 },
      method,
      time: { mode: 'transient', end: 30 },
      view: { layers: ['ellipses'], measure: 'N1' },
    },
  },
  {
    name: 'lozinski-cylinder-full',
    title: 'The cylinder at De = 1.2 with the paper’s own steps: a long run',
    paper,
    document: {
      ...LOZINSKI_CYLINDER,
      flow: { Wi: 1.2 },
      method: { ...LOZINSKI_METHOD, resolution: 'fine' },
      view: inWake,
    },
  },
];
