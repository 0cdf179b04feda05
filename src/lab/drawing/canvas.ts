import type { Box } from '../../geometry/shape';
import type { FiguresParameter } from '../../numerics/parameter';
import { GEOMETRIES } from '../registry';
import type { Scenario } from '../scenario';

export interface Canvas {
  /** Of the geometry's parameter that holds the drawing. */
  key: string;
  parameter: FiguresParameter;
  area: Box;
}

/** Undefined unless the geometry is drawn by hand. */
export function canvasOf({ geometry }: Pick<Scenario, 'geometry'>): Canvas | undefined {
  const descriptor = GEOMETRIES[geometry.kind];
  const canvas = descriptor.canvas?.(geometry);
  return canvas && { ...canvas, parameter: descriptor.parameters[canvas.key] as FiguresParameter };
}
