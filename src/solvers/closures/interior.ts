import type { Interior } from '../simulation';

/** As seen in the mirror y = 0. */
export function mirrored(interior: Interior): Interior {
  if (!interior.density) return interior;
  return {
    ...interior,
    density(size, dimension) {
      const density = (interior as Required<Interior>).density(size, dimension);
      const values = density.values.map((_, i, all) => all[i + size * (size - 1 - 2 * (Math.floor(i / size) % size))]);
      return { ...density, values };
    },
  };
}
