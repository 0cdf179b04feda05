import type { Descriptor, ParameterTable, Values } from '../numerics/parameter';
import type { Block } from './block-mesh';

export type Boundary =
  /** At rest, without slip. */
  | { type: 'wall' }
  /** The line y = 0, about which the flow is mirrored. */
  | { type: 'symmetry' }
  /** An end of a channel along x that is centred on y = 0, where the flow is fully developed. */
  | { type: 'developed'; halfHeight: number; meanSpeed: number };

export interface Box {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** A flow domain with its parameters set, in units of its L and U. */
export interface Shape {
  /** `size` scales the elements: 1 suits degree 5 at benchmark accuracy. */
  blocks(size: number): Block[];
  boundaries: Readonly<Record<string, Boundary>>;
  /** The boundary on which drag is measured. */
  body: string;
  /** The blocks cover y ≥ 0 only, and the rest is their mirror image. */
  mirrored: boolean;
  /** The flow rate through the blocks. */
  flowRate: number;
  /** The part of the whole domain that is worth looking at. */
  focus: Box;
}

export interface Geometry<Table extends ParameterTable = ParameterTable> extends Descriptor<Table> {
  /** What Wi means here, in words. */
  scaling: string;
  /** The measure that is plotted against Wi, and the stretch of Wi that the slider first offers. */
  mainMeasure: string;
  typicalWi: number;
  shape(values: Values<Table>): Shape;
}
