/** Seeded numbers from −1 to 1 (Park and Miller 1988). */
export function randomNumbers(seed) {
  let state = (Math.abs(seed) % 2147483646) + 1;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return state / 1073741823.5 - 1;
  };
  return (count) => Float64Array.from({ length: count }, next);
}

export const largestDifference = (a, b) =>
  a.reduce((largest, value, i) => Math.max(largest, Math.abs(value - b[i])), 0);
