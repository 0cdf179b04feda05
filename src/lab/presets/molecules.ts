import { preset } from './preset';

const inTime = (end: number, more = {}) => ({ mode: 'transient', end, ...more });
const extension = { kind: 'rheometer', motion: 'planar-extension' };
const fene = { model: 'fene', beta: 0.1 };
const besideFeneP = { layout: 'halves', fluid: { ...fene, model: 'fene-p' }, method: { flow: 'homogeneous' } };
const view = { field: 'speed', layers: ['molecules'], measure: 'meanSquareLength' };
const compared = { ...view, layers: ['ellipses'] };

export const MOLECULE_PRESETS = [
  preset('microscope', 'The microscope: molecules ride into the wake', {
    geometry: { kind: 'cylinder' },
    fluid: { model: 'oldroyd-b' },
    flow: { Wi: 0.7 },
    view: { layers: ['molecules'], microscope: [2, 0.12], camera: { x: 0.9, y: 0, width: 6.6 } },
    note: 'Sheared over the cylinder, dumbbells recoil, and the wake stretches them again. Click anywhere for another ride.',
  }),
  preset('coil-stretch', 'The coil-stretch transition: drag Wi past ½', {
    geometry: extension,
    fluid: { ...fene, b: 100 },
    flow: { Wi: 1 },
    method: { resolution: 'draft' },
    view,
    note: 'Below Wi = ½ the springs win, and molecules stay coiled. Above it the flow wins, and they unravel.',
  }),
  preset('tumbling', 'Chains tumble in shear', {
    geometry: { kind: 'rheometer' },
    fluid: { ...fene, b: 300, springs: 6 },
    flow: { Wi: 15 },
    method: { resolution: 'draft', members: 1024 },
    view,
    note: 'Follow one chain: it stretches, lines up with the flow, is kicked past it, and folds end over end.',
  }),
  preset('fene-start-up', 'FENE against FENE-P: the closure stretches too suddenly', {
    geometry: extension,
    fluid: fene,
    flow: { Wi: 3 },
    time: inTime(5),
    compare: besideFeneP,
    view: { ...compared, measure: 'viscosity' },
    note: 'FENE-P (B) limits only the mean length, so its Gaussian passes the full length and its stress rises too suddenly.',
  }),
  preset('fene-relaxation', 'FENE against FENE-P: relaxation after a stretch', {
    geometry: extension,
    fluid: fene,
    flow: { Wi: 3 },
    time: inTime(6, { drive: 'cessation' }),
    compare: besideFeneP,
    view: { ...compared, field: 'stretch', range: [1, 6] },
    note: 'Dumbbells (A) recoil in one narrow peak. FENE-P (B) has nearly their mean length, but not their distribution.',
  }),
  preset('cylinder-fields', 'The benchmark, driven by Brownian dumbbells', {
    geometry: { kind: 'cylinder' },
    fluid: { model: 'oldroyd-b' },
    flow: { Wi: 0.3 },
    method: { polymer: 'configuration-fields', resolution: 'draft', members: 512, averaging: 20 },
    view: { layers: ['molecules'] },
    note: 'No equation for the stress is solved: 512 fields of dumbbells give it, and Oldroyd-B’s drag within their noise.',
  }),
];
