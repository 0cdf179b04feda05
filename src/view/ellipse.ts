/** The shape of a coil with conformation c: semi-axes √(eigenvalues), and the long one's angle from x. */
export function coilEllipse(xx: number, xy: number, yy: number): { major: number; minor: number; angle: number } {
  const radius = Math.hypot((xx - yy) / 2, xy);
  return {
    major: Math.sqrt((xx + yy) / 2 + radius),
    minor: Math.sqrt(Math.max(0, (xx + yy) / 2 - radius)),
    angle: Math.atan2(2 * xy, xx - yy) / 2,
  };
}
