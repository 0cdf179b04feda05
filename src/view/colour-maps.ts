import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';

export interface ColourMap {
  /** A CSS colour for a share from 0 to 1. */
  at(share: number): string;
  /** A colour for lines that stands out against most of the map. */
  ink: string;
}

const SEQUENTIAL: ColourMap = { at: interpolateViridis, ink: '#ffffff' };
const DIVERGING: ColourMap = { at: (share) => interpolateRdBu(1 - share), ink: '#1b2330' };

export const colourMapFor = ({ signed }: { signed: boolean }): ColourMap => (signed ? DIVERGING : SEQUENTIAL);
