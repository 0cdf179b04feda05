// Yu, Sakai and Sethian (2007). Their Re = Re_p = 90 is Re = 45 with β = ½ here, and their λ is Wi.
import type { Document } from '../readers';
import type { Preset } from './preset';

const preset = (name: string, title: string, document: Document): Preset => ({
  name: `yu-${name}`,
  title,
  paper: 'yu-2007',
  document: { fluid: { model: 'oldroyd-b', beta: 0.5 }, flow: { Wi: 0.4 }, ...document },
});

/** From the side, the upper half is a section and the lower half the surface. */
const inSpace = { field: 'stressXX', layers: [], revolved: [-24, 0] };
const jet = {
  geometry: { kind: 'nozzle' },
  view: { ...inSpace, range: [0, 12], camera: { x: 3.4, y: 0, width: 14 } },
};

export const YU_PRESETS: readonly Preset[] = [
  preset('jet', 'An ink jet fires a drop', {
    ...jet,
    note: 'The actuator pulls, pushes and pulls. Its circuit is a fit at this Wi. Change Wi, the voltage, the pulse or the Weber number, and it fires again.',
  }),
  preset('elasticity', 'Elastic ink is slower, and holds on', {
    ...jet,
    flow: { Wi: 1 },
    time: { end: 9.2 },
    view: { field: 'stressXX', layers: [], range: [0, 15] },
    compare: { flow: { Wi: 0 } },
    note: 'Two inks of one viscosity under one pulse: Wi = 1 above and Newtonian below. The circuit was fitted at Wi = 0.4, so both are predictions.',
  }),
  preset('retraction', 'The thread pulls the drop back', {
    ...jet,
    flow: { Wi: 3 },
    time: { end: 30 },
    view: { ...inSpace, range: [0, 25], camera: { x: 1.5, y: 0, width: 11 } },
    note: 'At Wi = 3 the thread stops the drop, grows beads, and draws it back. This is a prediction: the circuit was fitted at Wi = 0.4. Raise the voltage until the drop gets away.',
  }),
  preset('jet-fine', 'The ink jet on 50 by 700 cells', {
    ...jet,
    method: { cells: 48 },
    note: 'The paper’s second grid, which takes about two minutes. The thread lasts longer, since it breaks at the size of a cell. The circuit is a fit.',
  }),
  preset('collision', 'Drops collide and open into a ring', {
    geometry: { kind: 'collision', speed: 1.6 },
    time: { end: 6 },
    view: { layers: [], revolved: [-55, 10], camera: { x: 0, y: 0, width: 11 } },
    note: 'Two drops merge and spread into a sheet with a rim. The sheet tears once it is a cell thick. At 1.07, the speed of the paper’s Fig. 13, it just holds.',
  }),
  preset('satellites', 'Drops collide ahead of their satellites', {
    geometry: { kind: 'collision', satellites: true },
    time: { end: 26 },
    view: { ...inSpace, field: 'stretch', camera: { x: 0, y: 0, width: 20 } },
    note: 'After the paper’s Fig. 12. Each satellite is 320 µm long, and draws itself up into a drop before it arrives.',
  }),
  preset('drop', 'A drop rings like a bell', {
    geometry: { kind: 'drop', deformation: 0.5 },
    flow: { Wi: 1, Re: 100 },
    time: { end: 16 },
    view: { ...inSpace, field: 'stretch', range: [1, 1.2], measure: 'elongation' },
    note: 'Surface tension pulls the drop toward a sphere, and inertia carries it past. A small swing has Rayleigh’s ω² = 64/We, where We is the Weber number and not Wi.',
  }),
];
