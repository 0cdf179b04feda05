import type { Preset } from './preset';

const paper = 'koppol-2007';
const method = { polymer: 'configuration-fields' };

/** The paper's usual fluid. Its We is our Wi where the speeds agree. */
export const KOPPOL_FLUID = { model: 'fene', beta: 0.5, b: 900 };
export const KOPPOL_COUETTE = { geometry: { kind: 'couette', form: 'plane' }, flow: { Wi: 5 } };

/** Its pressure gradient of 10 gives a Newtonian fluid this mean speed, which is our U. */
export const PIPE_SPEED = 1.25;
export const KOPPOL_PIPE = {
  geometry: { kind: 'channel', axisymmetric: true, drive: 'pressure' },
  flow: { Wi: 5 * PIPE_SPEED },
};

/** Its speed is the inlet's greatest, and ours the mean in the throat. */
export const THROAT_SPEED = 8;
export const koppolConstriction = (We: number, springs: number) => ({
  geometry: { kind: 'constriction', axisymmetric: true, length: 1.8 },
  fluid: { model: 'fene', beta: 0.9231, b: 225, springs },
  flow: { Wi: Number((THROAT_SPEED * We).toFixed(3)) },
});

const vortices = { layers: ['tracers', 'streamlines'] };

export const KOPPOL_PRESETS: readonly Preset[] = [
  {
    name: 'koppol-couette',
    title: 'Chains of three springs between sliding plates',
    paper,
    document: {
      ...KOPPOL_COUETTE,
      fluid: { ...KOPPOL_FLUID, springs: 3 },
      method: { ...method, resolution: 'draft', members: 512, refinement: 0.5 },
      time: { mode: 'transient', end: 40 },
      view: { field: 'speed', layers: ['tracers', 'ellipses'] },
    },
  },
  {
    name: 'koppol-pipe',
    title: 'A pipe starts: the flow dips as the chains take hold',
    paper,
    document: {
      ...KOPPOL_PIPE,
      fluid: { ...KOPPOL_FLUID, springs: 3 },
      method: { ...method, resolution: 'draft', members: 512, refinement: 0.5 },
      time: { mode: 'transient', end: 40 },
      view: { layers: ['tracers', 'ellipses'] },
    },
  },
  {
    name: 'koppol-constriction',
    title: 'A round 4:1:4: the upstream vortex outgrows the other',
    paper,
    document: {
      ...koppolConstriction(0.758, 1),
      method: { ...method, resolution: 'draft', members: 384 },
      view: vortices,
    },
  },
  {
    name: 'koppol-constriction-full',
    title: 'The same with 1,024 fields of three springs: a long run',
    paper,
    document: { ...koppolConstriction(0.758, 3), method: { ...method, members: 1024, averaging: 30 }, view: vortices },
  },
];
