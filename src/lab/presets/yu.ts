// Yu, Sakai and Sethian (2007). Their Re = Re_p = 90 is Re = 45 with β = ½ here, and their λ is Wi.
import type { Document } from '../readers';
import type { Preset } from './preset';

const preset = (name: string, title: string, document: Document): Preset => ({
  name: `yu-${name}`,
  title,
  paper: 'yu-2007',
  document: { fluid: { model: 'oldroyd-b', beta: 0.5 }, flow: { Wi: 0.4 }, ...document },
});

const inSpace = { field: 'stressXX', layers: [], revolved: [-22, 35] };
const jet = { geometry: { kind: 'nozzle' }, view: { ...inSpace, range: [-60, 60] } };

export const YU_PRESETS: readonly Preset[] = [
  preset('jet', 'An ink jet fires a drop', {
    ...jet,
    note: 'The actuator pulls, pushes and pulls. The stretched polymer holds the thread until it is about a cell thick; a true Oldroyd-B thread would thin for ever. The circuit is a fit to the paper at this Wi. Change Wi, the voltage, the pulse or the Weber number, and it fires again.',
  }),
  preset('elasticity', 'Elastic ink is slower, and holds on', {
    ...jet,
    flow: { Wi: 1 },
    compare: { layout: 'side-by-side', flow: { Wi: 0 } },
    note: 'Two inks of one viscosity under one pulse: Wi = 1 (A) and Newtonian (B). The circuit was fitted at Wi = 0.4, so both are predictions.',
  }),
  preset('retraction', 'The thread pulls the drop back', {
    ...jet,
    flow: { Wi: 3 },
    time: { end: 30 },
    note: 'At Wi = 3 the thread stops the drop, grows beads, and draws it back into the nozzle. This is a prediction: the circuit was fitted at Wi = 0.4. Raise the voltage until the drop gets away.',
  }),
  preset('jet-fine', 'The ink jet on 50 by 700 cells', {
    ...jet,
    method: { cells: 48 },
    note: 'The paper’s second grid, which takes a few minutes. The thread lasts longer, since it breaks at the size of a cell. The circuit is a fit.',
  }),
  preset('collision', 'Drops collide and open into a ring', {
    geometry: { kind: 'collision', speed: 1.067 },
    view: { ...inSpace, field: 'stressYY', revolved: [-50, 35] },
    note: 'The drops of the paper’s Fig. 13, at 6.4 m/s each. They merge and spread into a sheet with a rim, and the sheet tears once it is a cell thick. Halve the speed and it holds.',
  }),
  preset('satellites', 'Drops collide ahead of their satellites', {
    geometry: { kind: 'collision', satellites: true },
    time: { end: 20 },
    view: inSpace,
    note: 'After the paper’s Fig. 12, which takes a minute or two. Each satellite is 320 µm long, and its tail is twice as fast as its head.',
  }),
  preset('drop', 'A drop rings like a bell', {
    geometry: { kind: 'drop', deformation: 0.5 },
    flow: { Wi: 1, Re: 100 },
    time: { end: 16 },
    view: { ...inSpace, measure: 'elongation' },
    note: 'Surface tension pulls the drop toward a sphere, and inertia carries it past. A small swing has Rayleigh’s ω² = 64/We, so ω = 1.62. We is the Weber number, not Wi.',
  }),
];
