import type { Preset } from './preset';

const paper = 'montesi-2005';
const shear = { kind: 'rheometer' };
/** A rigid rotation strains nothing, so the chains are in equilibrium at any Wi. */
const rotation = { ...shear, motion: 'mixed', flowType: -1 };
const chains = { model: 'semiflexible', beta: 0 };
const method = { resolution: 'draft', controlVariates: false };
const layers = ['molecules'];

export const MONTESI_PRESETS: readonly Preset[] = [
  {
    name: 'montesi-angles',
    title: 'Bond angles at rest: what each correction is for',
    paper,
    document: {
      geometry: rotation,
      fluid: { ...chains, stiffness: 1 },
      flow: { Wi: 1 },
      method: { ...method, stressFrom: 'forces', members: 200, averaging: 24 },
      view: { layers, measure: 'meanCosine' },
      note: 'A rigid rotation leaves the chains in equilibrium, where ⟨cos θ⟩ is 0.313. Switch off “Project the noise” and the histogram tilts by 10%, unless the friction ratio is 1. Switch off “Metric force” and right angles gain. Switch off “Filter the stress” and the stress’s standard error leaps.',
    },
  },
  {
    name: 'montesi-buckling',
    title: 'Filaments tumble and buckle in shear',
    paper,
    document: {
      geometry: shear,
      fluid: { ...chains, beads: 16, stiffness: 45 },
      flow: { Wi: 100 },
      method,
      time: { mode: 'transient', end: 200 },
      view: { layers, measure: 'meanSquareLength' },
      note: 'Each tumble compresses a filament. Here El, the shear rate times the bending time, is 4, so it buckles before the flow pulls it taut again. At Wi = 5, El is 0.2 and it turns over nearly straight.',
    },
  },
  {
    name: 'montesi-thinning',
    title: 'Stiff rods align and thin: drag Wi',
    paper,
    document: {
      geometry: shear,
      fluid: { ...chains, beads: 3, stiffness: 500 },
      flow: { Wi: 3 },
      method: { ...method, filteredStress: false, members: 200, averaging: 40 },
      view: { layers, measure: 'viscosity' },
      note: 'The persistence length is 250 chain lengths. Rigid rods have η/η₀ = 0.682, 0.397 and 0.225 at Wi = 1, 3 and 10. With a friction ratio of 1 they thin less: 0.768, 0.525 and 0.334.',
    },
  },
  {
    name: 'montesi-paper',
    title: 'The paper’s 400 chains at rest, in a minute or two',
    paper,
    document: {
      geometry: rotation,
      fluid: { ...chains, stiffness: 4 },
      flow: { Wi: 1 },
      method: { ...method, resolution: 'fine', stressFrom: 'forces', members: 400, settling: 5, averaging: 15 },
      view: { layers, measure: 'meanCosine' },
      note: 'Fig. 2 of the paper: about 3 rotation times are discarded and 10 averaged. Exactly, ⟨cos θ⟩ = 0.7507, ⟨cos² θ⟩ = 0.6247 and ⟨R²⟩ = 34.46.',
    },
  },
];
