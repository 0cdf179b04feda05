import type { Preset } from './preset';

const paper = 'chandio-2004';
const fluid = { model: 'oldroyd-b', beta: 1 / 9 };
const filament = { geometry: { kind: 'filament' }, fluid, flow: { Wi: 4 }, time: { mode: 'transient', end: 1.6 } };
const inSpace = { field: 'stretch', layers: [], revolved: [18, 30] };

export const CHANDIO_PRESETS: readonly Preset[] = [
  {
    name: 'chandio-filament',
    title: 'A stretched filament hardens as it thins',
    paper,
    document: { ...filament, time: { mode: 'transient', end: 2 }, view: inSpace },
  },
  {
    name: 'chandio-necking',
    title: 'Elasticity makes a thread where a Newtonian liquid necks',
    paper,
    document: {
      ...filament,
      time: { mode: 'transient', end: 2.2 },
      compare: { layout: 'halves', flow: { Wi: 0 } },
      view: { field: 'speed', layers: ['tracers'] },
    },
  },
  {
    name: 'chandio-upwinding',
    title: 'Upwinding leaves the neck’s surface without stress',
    paper,
    document: {
      ...filament,
      method: { scheme: 'ldb', radial: 16, axial: 6 },
      time: { mode: 'transient', end: 0.2 },
      compare: { layout: 'side-by-side', method: { scheme: 'lax' } },
      view: { field: 'stressXX', layers: ['mesh'], measure: 'surfaceStress', camera: { x: 0, y: 2.5, width: 1.9 } },
    },
  },
  {
    name: 'chandio-sink',
    title: 'Sharing source and flux alike gains an order',
    paper,
    document: {
      geometry: { kind: 'sink' },
      fluid,
      flow: { Wi: 0.1 },
      method: { scheme: 'ldb' },
      view: { layers: ['tracers', 'mesh'], measure: 'stressError' },
    },
  },
  {
    name: 'chandio-filament-full',
    title: 'The filament on the paper’s 4,000 elements',
    paper,
    document: { ...filament, method: { resolution: 'fine', radial: 20, axial: 50 }, view: inSpace },
  },
];
