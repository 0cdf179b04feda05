import { toFigures } from '../../numerics/figures';
import type { Scenario } from '../scenario';

/** In letters. At four bytes each, a name stays within what file systems allow. */
const LONGEST_STEM = 50;

/** The title in letters, digits and hyphens; or without one, the geometry, the fluid and Wi. */
export function fileNameOf({ title = '', geometry, fluid, flow }: Scenario, extension: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+(?:(?<=\d)\.\d+)?/gu) ?? [];
  const stem = Array.from(words.join('-')).slice(0, LONGEST_STEM).join('').replace(/[-.]$/, '');
  return `${stem || `${geometry.kind}-${fluid.model}-wi-${toFigures(flow.Wi, 4)}`}.${extension}`;
}
