// Trebotich and others (2004, 2008), and Kallemov and others (2011). docs/dna.md converts their units.
import type { Preset } from './preset';

const view = { field: 'speed', layers: ['streamlines'], measure: 'extension' };

const pillar = {
  geometry: { kind: 'posts', rows: 1, columns: 1, margin: 2 },
  fluid: { model: 'dna', beads: 200, rodLength: 0.01, drag: 0.025, damping: 3.3e9, releaseX: -1.7, releaseY: 0.02 },
  flow: { Wi: 2447, Re: 0.1 },
  method: { coupling: 'momentum', cells: 16 },
};

const contraction = {
  geometry: { kind: 'contraction' },
  fluid: {
    model: 'dna',
    beads: 150,
    chains: 2,
    shortest: 80,
    rodLength: 0.213,
    drag: 0.027,
    releaseX: -6,
    releaseY: 0,
  },
  method: { scheme: 'constrained', resolution: 'draft', cells: 16 },
  view: { ...view, camera: { x: 3, y: 0, width: 30 } },
};

export const DNA_PRESETS: readonly Preset[] = [
  {
    name: 'trebotich-hook',
    title: 'DNA hooks on a post and slides off',
    paper: 'trebotich-2004',
    document: {
      geometry: { kind: 'posts', rows: 3, columns: 2, pitch: 5, margin: 5 },
      fluid: {
        model: 'dna',
        beads: 26,
        rodLength: 0.227,
        drag: 0.042,
        damping: 3e10,
        start: 'straight',
        tilt: 75,
        releaseX: -4,
        releaseY: 0.2,
      },
      flow: { Wi: 121_000, Re: 0.03 },
      method: { coupling: 'momentum', resolution: 'draft' },
      time: { end: 18 },
      view: { ...view, camera: { x: 1.5, y: 0, width: 20 } },
      note: 'The longer arm pulls the shorter one round the post, like a rope over a pulley. With the paper’s coupling the fluid hardly feels it: choose “drag”, and watch the force on the fluid.',
    },
  },
  {
    name: 'trebotich-crossing',
    title: 'Rods cross, unless they repel',
    paper: 'trebotich-2008',
    document: {
      ...pillar,
      time: { end: 3 },
      view: { ...view, measure: 'mostCrossings', camera: { x: 1.2, y: 0, width: 7 } },
      compare: { layout: 'side-by-side', fluid: { repulsion: true } },
      note: 'Fig. 4 of the paper: one coil and one seed, without the repulsion (A) and with it (B). Pink spots flag rods that cross, and the lens enlarges the chain. Lower B’s repulsion until the flow overruns it.',
    },
  },
  {
    name: 'trebotich-array',
    title: 'Long and short chains race through an array',
    paper: 'trebotich-2008',
    document: {
      geometry: { kind: 'posts', rows: 4, columns: 6, pitch: 4.2, margin: 4 },
      fluid: { model: 'dna', beads: 60, chains: 5, shortest: 12, rodLength: 0.15, repulsion: true, releaseX: -2.6 },
      flow: { Wi: 300 },
      method: { coupling: 'frozen', resolution: 'draft' },
      time: { end: 16 },
      view: { ...view, field: 'pressure' },
      note: 'A section of a pillar chip, with the paper’s spacing. The pressure varies across the channel as well as along it. The flow is frozen to save time: it carries the chains, and does not feel them.',
    },
  },
  {
    name: 'kallemov-threading',
    title: 'Two coils thread a contraction',
    paper: 'kallemov-2011',
    document: {
      ...contraction,
      fluid: { ...contraction.fluid, damping: 1.17e7 },
      flow: { Wi: 38_900, Re: 0.01875 },
      time: { end: 24 },
      note: 'Fig. 2 of the paper: chains of 150 and 80 beads uncoil as the flow speeds up, and their drag acts back on it. Rods do not repel here, and pink spots flag those that cross.',
    },
  },
];
