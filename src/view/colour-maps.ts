import { interpolateInferno, interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';

export interface ColourMap {
  /** A CSS colour for a share from 0 to 1. */
  at(share: number): string;
  /** A colour for lines that stands out against most of the map. */
  ink: string;
  /** It repeats beyond its ends, where others keep the end colour. */
  isPeriodic?: boolean;
}

const SEQUENTIAL: ColourMap = { at: interpolateViridis, ink: '#ffffff' };
const DIVERGING: ColourMap = { at: (share) => interpolateRdBu(1 - share), ink: '#1b2330' };

const FRINGES_IN_RANGE = 8;

/** Sodium light between crossed circular polarisers has intensity sin²(δ/2), with δ ∝ Δτ. */
const FRINGES: ColourMap = {
  at(share) {
    const light = Math.sin(Math.PI * FRINGES_IN_RANGE * share) ** 2;
    return `rgb(${[255, 205, 110].map((full) => Math.round(14 + light * (full - 14))).join(', ')})`;
  },
  ink: '#5cc8e6',
  isPeriodic: true,
};

/** For molecules, from coiled to stretched. All are light, to show inside a dark outline on any of the maps. */
const STRETCH_COLOURS = [
  [79, 179, 255],
  [143, 227, 240],
  [255, 233, 150],
  [255, 165, 62],
  [255, 84, 104],
];

/** Red, green and blue out of 255. */
export function stretchColour(share: number): number[] {
  const place = Math.max(0, Math.min(1, share)) * (STRETCH_COLOURS.length - 1);
  const below = Math.min(Math.floor(place), STRETCH_COLOURS.length - 2);
  return STRETCH_COLOURS[below].map((value, i) => value + (place - below) * (STRETCH_COLOURS[below + 1][i] - value));
}

/** No density can be negative, so such values get a colour that is not on the map. */
export const NEGATIVE_COLOUR = '#22d3ee';
/** Of the peak. A negative value this large has the full colour. */
const FULLY_NEGATIVE = 0.02;
export const densityColour = interpolateInferno;

const channelsOf = (hex: string): number[] => [1, 3, 5].map((i) => Number.parseInt(hex.slice(i, i + 2), 16));
const DENSITY_COLOURS = Array.from({ length: 256 }, (_, i) => channelsOf(densityColour(i / 255)));
const NEGATIVE = channelsOf(NEGATIVE_COLOUR);

/** Writes the red, green and blue for a density of this share of the peak. */
export function putDensityColour(bytes: Uint8ClampedArray, at: number, share: number): void {
  if (share >= 0) bytes.set(DENSITY_COLOURS[Math.min(255, Math.round(255 * share))], at);
  else for (let c = 0; c < 3; c++) bytes[at + c] = NEGATIVE[c] * Math.min(1, -share / FULLY_NEGATIVE);
}

export function colourMapFor({ signed, hasFringes }: { signed: boolean; hasFringes?: boolean }): ColourMap {
  if (hasFringes) return FRINGES;
  return signed ? DIVERGING : SEQUENTIAL;
}
