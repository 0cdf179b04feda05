import { encode } from 'uqr';

/** The bytes in the largest QR code, at the least error correction. */
export const QR_CAPACITY = 2953;
/** The light margin that the standard asks for, in modules. */
const QUIET_ZONE = 4;

export interface QrCode {
  /** Modules across, with the margin. */
  size: number;
  /** The dark modules, as an SVG path. */
  path: string;
}

/** Undefined if the link is too long. A screen has no dirt to correct for, and fewer modules carry farther. */
export function qrCodeOf(link: string): QrCode | undefined {
  if (new TextEncoder().encode(link).length > QR_CAPACITY) return undefined;
  const { size, data } = encode(link, { ecc: 'L', boostEcc: true, border: QUIET_ZONE });
  const rows = data.map((row, y) =>
    [...row.map(Number).join('').matchAll(/1+/g)].map(
      ({ index, 0: { length } }) => `M${index} ${y}h${length}v1h-${length}z`,
    ),
  );
  return { size, path: rows.flat().join('') };
}
