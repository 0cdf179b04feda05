import { preset } from './preset';

const inTime = (end: number, more = {}) => ({ mode: 'transient', end, ...more });
const extension = { kind: 'rheometer', motion: 'planar-extension' };
const fene = { model: 'fene', beta: 0.1 };
const besideFeneP = {
  layout: 'side-by-side',
  fluid: { ...fene, model: 'fene-p' },
  method: { polymer: 'log-conformation' },
};
const view = { layers: ['ellipses'], measure: 'meanSquareLength' };

export const MOLECULE_PRESETS = [
  preset('coil-stretch', 'The coil-stretch transition: drag Wi past ½', {
    geometry: extension,
    fluid: { ...fene, b: 100 },
    flow: { Wi: 0.7 },
    method: { resolution: 'draft' },
    view,
  }),
  preset('tumbling', 'Chains tumble in shear', {
    geometry: { kind: 'rheometer' },
    fluid: { ...fene, b: 300, springs: 5 },
    flow: { Wi: 10 },
    method: { resolution: 'draft' },
    time: inTime(300),
    view,
  }),
  preset('fene-start-up', 'FENE against FENE-P: the closure stretches too suddenly', {
    geometry: extension,
    fluid: fene,
    flow: { Wi: 3 },
    time: inTime(6),
    compare: besideFeneP,
    view: { ...view, measure: 'viscosity' },
  }),
  preset('fene-relaxation', 'FENE against FENE-P: relaxation after a stretch', {
    geometry: extension,
    fluid: fene,
    flow: { Wi: 3 },
    time: inTime(9, { drive: 'cessation' }),
    compare: besideFeneP,
    view,
  }),
  preset('cylinder-fields', 'The benchmark, driven by Brownian dumbbells', {
    geometry: { kind: 'cylinder' },
    fluid: { model: 'oldroyd-b' },
    flow: { Wi: 0.3 },
    method: { polymer: 'configuration-fields', resolution: 'draft', members: 512, averaging: 20 },
  }),
];
