import type { Preset } from './preset';

const paper = 'mccorquodale-2004';
const polymer = { fluid: { model: 'oldroyd-b' }, flow: { Wi: 1 } };
const inDuct = (shape: object) => ({ geometry: { kind: 'duct', ...shape }, ...polymer });

export const MCCORQUODALE_PRESETS: readonly Preset[] = [
  {
    name: 'duct',
    title: 'A rectangular duct, refined along its walls',
    paper,
    document: {
      ...inDuct({ cornerRadius: 0.3 }),
      method: { resolution: 'draft' },
      view: { field: 'speed', layers: ['mesh'], measure: 'peakN1' },
      note: 'The flow comes toward you. Drag the handles. Wi stretches the polymer, but leaves the speed as it is.',
    },
  },
  {
    name: 'duct-annulus',
    title: 'A rod off centre in a pipe',
    paper,
    document: {
      ...inDuct({ section: 'annulus', eccentricity: 0.5 }),
      view: { field: 'speed', layers: ['streamlines'], measure: 'pressureGradient' },
      note: 'Drag the rod toward the wall: the flow crowds into the wide side, and needs less pressure.',
    },
  },
  {
    name: 'duct-cross',
    title: 'Corners that stretch, and corners that do not',
    paper,
    document: {
      ...inDuct({ section: 'cross' }),
      view: { field: 'stretch', layers: ['streamlines'], measure: 'peakN1' },
      note: 'Polymer rests in the outer corners, and is stretched most at the inner ones. Try sharpening those.',
    },
  },
  {
    name: 'duct-stencils',
    title: 'Two wall stencils: one spoils the stress',
    paper,
    document: {
      ...inDuct({ section: 'ellipse', aspect: 1 }),
      method: { stencil: 'linear', levels: 0, cells: 11 },
      compare: { layout: 'side-by-side', method: { stencil: 'shortley-weller' } },
      view: { field: 'birefringence', layers: [], measure: 'peakN1' },
      note: 'In a pipe the fringes should be circles. The linear stencil (A) breaks them at the wall; Shortley–Weller (B) does not.',
    },
  },
  {
    name: 'duct-paper-test',
    title: 'The paper’s 3-D test, beside a triangular duct',
    paper,
    document: {
      ...inDuct({ section: 'regular-polygon' }),
      method: { study: true },
      view: { field: 'localWi', layers: ['streamlines'], measure: 'peakN1' },
      note: 'The charts are for a charge in a sphere, solved in 3-D. The linear stencil loses most in the gradient.',
    },
  },
];
