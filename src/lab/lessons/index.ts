import { readChoice } from '../readers';
import { CLOSURES } from './closures';
import { COIL_STRETCH } from './coil-stretch';
import { CONTRACTION_VORTEX } from './contraction-vortex';
import { CROSS_SLOT } from './cross-slot';
import { CYLINDER_WAKE } from './cylinder-wake';
import { ELASTIC_WAVES } from './elastic-waves';
import { HIGH_WEISSENBERG } from './high-weissenberg';
import { JETS_AND_FILAMENTS } from './jets-and-filaments';
import type { Lesson } from './lesson';
import { NORMAL_STRESSES } from './normal-stresses';
import { WEISSENBERG_NUMBER } from './weissenberg-number';

/** In the order of a course. */
export const LESSONS: readonly Lesson[] = [
  WEISSENBERG_NUMBER,
  NORMAL_STRESSES,
  COIL_STRETCH,
  CYLINDER_WAKE,
  CONTRACTION_VORTEX,
  ELASTIC_WAVES,
  CROSS_SLOT,
  HIGH_WEISSENBERG,
  CLOSURES,
  JETS_AND_FILAMENTS,
];

/** `path` is what an error calls the name. */
export function readLesson(typed: string, path: string): Lesson {
  const names = LESSONS.map(({ name }) => name);
  return LESSONS[names.indexOf(readChoice(typed, path, names))];
}
