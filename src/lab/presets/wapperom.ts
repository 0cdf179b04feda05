import type { Preset } from './preset';

const paper = 'wapperom-2000';

/** A rib of width 1 that ends in a semicircle. The paper's We is our Wi. */
export const ROUNDED_CONSTRICTION = { kind: 'constriction', cornerRadius: 0.5, length: 1 };

/** The fit's time is 1.55 reptation times. */
export const carreauYasudaFit = (We: number) => ({
  fluid: { model: 'carreau-yasuda', beta: 0, n: 0.002, a: 1.8 },
  flow: { Wi: Number((1.55 * We).toFixed(6)) },
});

/** From rest, for so many reptation times. */
export const meltStartUp = (fluid: { model: string; clipping?: boolean }, Wi: number, times: number) => ({
  geometry: ROUNDED_CONSTRICTION,
  fluid,
  flow: { Wi },
  time: { mode: 'transient', end: times * Wi },
});

const draft = { resolution: 'draft' };
const view = { field: 'birefringence', layers: ['tracers', 'streamlines'], camera: { x: 0, y: 0, width: 12 } };

export const WAPPEROM_PRESETS: readonly Preset[] = [
  {
    name: 'wapperom-shear',
    title: 'A melt starts to shear, and the flow shortens its memory',
    paper,
    document: {
      geometry: { kind: 'rheometer' },
      fluid: { model: 'mgi' },
      flow: { Wi: 10 },
      time: { mode: 'transient', end: 20 },
      view: { field: 'stretch', layers: ['tracers', 'ellipses'] },
    },
  },
  {
    name: 'wapperom-constriction',
    title: 'An entangled melt forgets its past in a constriction',
    paper,
    document: {
      ...meltStartUp({ model: 'mgi' }, 3, 10),
      method: draft,
      view: { ...view, probes: [[0.3, 0.7]] },
    },
  },
  {
    name: 'wapperom-unclipped',
    title: 'Without clipping, the relaxation time turns negative',
    paper,
    document: {
      ...meltStartUp({ model: 'mgi-differential', clipping: false }, 3, 10),
      method: draft,
      view: { ...view, field: 'N1', measure: 'leastRelaxationRate' },
    },
  },
  {
    name: 'wapperom-carreau-yasuda',
    title: 'A fit with no memory gives the melt’s pressure drop',
    paper,
    document: { geometry: ROUNDED_CONSTRICTION, ...carreauYasudaFit(3), view: { ...view, field: 'speed' } },
  },
  {
    name: 'wapperom-constriction-full',
    title: 'The melt with 100 fields and the paper’s step: a long run',
    paper,
    document: {
      ...meltStartUp({ model: 'mgi' }, 3, 10),
      method: { degree: 3, refinement: 3, timeStep: 0.003 },
      // The paper's points I and II.
      view: {
        ...view,
        probes: [
          [-0.5, 1.5],
          [0.5, 1.5],
        ],
      },
    },
  },
];
