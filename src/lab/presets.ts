import type { Document } from './readers';

export interface Preset {
  name: string;
  title: string;
  /** First author and year, if the preset runs a paper's method. */
  paper: string | null;
  document: Document;
}

const oldroydB = { model: 'oldroyd-b' };
const cylinder = { kind: 'cylinder' };

/** The lab opens on the first. */
export const PRESETS: readonly Preset[] = [
  {
    name: 'cylinder',
    title: 'The confined-cylinder benchmark',
    paper: null,
    document: { geometry: cylinder, fluid: oldroydB },
  },
  {
    name: 'cylinder-newtonian',
    title: 'No elasticity: fore and aft look alike',
    paper: null,
    document: {
      geometry: cylinder,
      fluid: oldroydB,
      flow: { Wi: 0 },
      view: { field: 'speed', layers: ['tracers', 'streamlines'] },
    },
  },
  {
    name: 'cylinder-wake',
    title: 'A strand of stretched polymer in the wake',
    paper: null,
    document: {
      geometry: cylinder,
      fluid: oldroydB,
      flow: { Wi: 0.7 },
      view: { layers: ['ellipses'], camera: { x: 1.4, y: 0, width: 6 }, probes: [[1.5, 0]] },
    },
  },
  {
    name: 'cylinder-narrow-gap',
    title: 'Squeezing through a narrow gap',
    paper: null,
    document: { geometry: { ...cylinder, blockage: 0.75 }, fluid: oldroydB, flow: { Wi: 0.2 }, view: { field: 'N1' } },
  },
  {
    name: 'cylinder-wide-channel',
    title: 'Distant walls: drag falls, then rises',
    paper: null,
    document: {
      geometry: { ...cylinder, blockage: 0.15 },
      fluid: oldroydB,
      flow: { Wi: 1.2 },
      view: { layers: ['tracers', 'streamlines'] },
    },
  },
];
