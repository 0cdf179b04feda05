// What the microscope says of its molecules: whether they drive the flow, and if not, what does.
import { hasWalls } from '../../lab/edits';
import type { Breed } from '../../lab/microscope/breed';
import { SHORTEST_SEEN, type Sight } from '../../lab/microscope/specimen';
import { FLUIDS, METHODS } from '../../lab/registry';
import type { Scenario } from '../../lab/scenario';
import { countOf } from '../format';

function nameOf({ chain: { springs, b } }: Breed): string {
  return `${b === Infinity ? 'Hookean' : 'FENE'} ${springs === 1 ? 'dumbbells' : `chains of ${springs} springs`}`;
}

function ridersDetail(scenario: Scenario, breed: Breed, Wi: number): string {
  const { title } = FLUIDS[scenario.fluid.model];
  const closure = METHODS[scenario.method.flow].variant?.(scenario.method);
  const name = nameOf(breed);
  if (Wi === 0) {
    const fluid = breed.kinship === 'none' ? 'The fluid has no polymer, and at' : 'The stress is Newtonian: at';
    return `${fluid} Wi = 0 coils relax at once, so none is stretched.`;
  }
  if (breed.kinship === 'none') return `The ${title} fluid has no polymer. These ${name} relax in its time λ.`;
  if (closure && !hasWalls(scenario))
    return `The stress is the solver’s average, which has ended. These ${name} go on.`;
  if (closure) return `${closure.title} give the stress. These are separate ${name}.`;
  const kinship = breed.kinship === 'own' ? 'which it describes exactly' : 'a likeness of its polymer';
  return `The ${title} equation gives the stress. These are ${name}, ${kinship}.`;
}

export function captionOf(scenario: Scenario, breed: Breed, sight: Sight, Wi: number): [lead: string, detail: string] {
  const { beads, shapes } = sight.molecules;
  const count = countOf(shapes.length / (3 * beads));
  if (sight.areDriving) {
    return hasWalls(scenario)
      ? ['These molecules drive the flow.', `They are the ${count} nearest your point, of those that the solver shows.`]
      : ['These molecules give the stress.', `The histogram is of ${count} of the solver’s own.`];
  }
  const slowed = Wi > 0 && Wi < SHORTEST_SEEN ? ' Their jiggling is slowed, to be seen.' : '';
  return ['These molecules only ride the flow.', ridersDetail(scenario, breed, Wi) + slowed];
}
