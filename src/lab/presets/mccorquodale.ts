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
      note: 'The flow comes toward you. Drag the handles to reshape the duct. Wi stretches the polymer, but leaves the speed and the pressure gradient as they are.',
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
      note: 'Polymer rests in the outer corners, and is stretched most at the inner ones. Sharpen those, and watch the peak.',
    },
  },
  {
    name: 'duct-stencils',
    title: 'Two wall stencils: one spoils the stress',
    paper,
    document: {
      ...inDuct({ section: 'ellipse', aspect: 1 }),
      method: { stencil: 'linear', levels: 0, cells: 10 },
      compare: { layout: 'halves', method: { stencil: 'shortley-weller' } },
      view: { field: 'birefringence', layers: [], measure: 'peakN1' },
      note: 'In a pipe the stress is the same all round the wall. On this coarse grid Shortley–Weller (B) gets it exactly, and the linear stencil (A) makes it ragged.',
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
      note: 'The same solver finds the field of a charge in a sphere, on up to 430,000 nodes. Both stencils give the solution to second order, but only Shortley–Weller its gradient.',
    },
  },
];
