import { preset } from './preset';

const rheometer = (motion: string) => ({ kind: 'rheometer', motion });
const view = { layers: ['tracers', 'ellipses'] };

export const RHEOMETER_PRESETS = [
  preset('rheometer', 'Steady shear: thinning and normal stresses', {
    geometry: rheometer('shear'),
    fluid: { model: 'giesekus', beta: 0.01 },
    flow: { Wi: 2 },
    view,
  }),
  preset('rheometer-overshoot', 'Start-up of shear: the stress overshoots', {
    geometry: rheometer('shear'),
    fluid: { model: 'rolie-poly', beta: 0.01 },
    flow: { Wi: 5 },
    time: { mode: 'transient', end: 20 },
    view,
  }),
  preset('rheometer-extension', 'Uniaxial extension: coil and stretch', {
    geometry: rheometer('uniaxial-extension'),
    fluid: { model: 'fene-p' },
    view,
  }),
  preset('rheometer-step-strain', 'A step strain relaxes, mode by mode', {
    geometry: rheometer('shear'),
    fluid: { model: 'pom-pom', beta: 0, modes: [{ time: 1 }, { time: 0.1 }, { time: 0.01, weight: 0.2 }] },
    flow: { Wi: 1 },
    time: { mode: 'transient', drive: 'step-strain', strain: 2, end: 3 },
    view,
  }),
  preset('rheometer-small-oscillation', 'Small oscillations: G′ and G″', {
    geometry: rheometer('shear'),
    fluid: { model: 'giesekus', beta: 0.01 },
    flow: { Wi: 0.05 },
    time: { mode: 'transient', drive: 'oscillation', frequency: 20, end: 1 },
    view,
  }),
  preset('rheometer-large-oscillation', 'Large oscillations: the Lissajous loop distorts', {
    geometry: rheometer('shear'),
    fluid: { model: 'giesekus', beta: 0.01, alpha: 0.3 },
    flow: { Wi: 5 },
    time: { mode: 'transient', drive: 'oscillation', frequency: 0.2, end: 100 },
    view,
  }),
];
