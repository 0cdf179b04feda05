import type { Preset } from './preset';

const paperCase = {
  geometry: { kind: 'contraction' },
  fluid: { model: 'oldroyd-b', beta: 1 / 9 },
  view: { field: 'stressXX', layers: ['streamlines'] },
};
const method = { flow: 'decoupled', pressure: 'uzawa' };

export const MENG_PRESETS: readonly Preset[] = [
  {
    name: 'meng-contraction',
    title: 'A 4:1 contraction on five long elements',
    paper: 'meng-2003',
    document: { ...paperCase, flow: { Wi: 0.8, Re: 1 }, method: { ...method, mesh: 'I' } },
  },
  {
    name: 'meng-three-elements',
    title: 'Higher degrees: the corner’s stress keeps rising',
    paper: 'meng-2003',
    document: { ...paperCase, flow: { Wi: 0.4, Re: 1 }, method: { ...method, mesh: 'II' } },
  },
];
