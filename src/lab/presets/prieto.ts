import type { Preset } from './preset';

const paper = 'prieto-2010';

/** The paper's Wi is ours. Its Re of 0.8 is on the full width of the narrow channel. */
export const prietoContraction = (Wi: number, method: object) => ({
  geometry: { kind: 'contraction', ratio: 10 },
  fluid: { model: 'fene', beta: 0.2, b: 50 },
  flow: { Wi, Re: 0.4 },
  method: { polymer: 'particles', settling: 5, averaging: 5, ...method },
});

const view = { layers: ['molecules', 'streamlines'] };

export const PRIETO_PRESETS: readonly Preset[] = [
  {
    name: 'prieto-contraction',
    title: 'Tracked dumbbells stretch into a 10:1 contraction',
    paper,
    document: { ...prietoContraction(11, { resolution: 'draft' }), view },
  },
  {
    name: 'prieto-contraction-full',
    title: 'The same with a million dumbbells: a long run',
    paper,
    // Its step of 10 ms.
    document: { ...prietoContraction(11, { members: 1e6, timeStep: 0.0222 }), view },
  },
];
