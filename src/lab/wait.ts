export const secondsLeft = (share: number, elapsed: number): number => (elapsed * (1 - share)) / share;

export function describeWait(seconds: number): string {
  if (seconds < 100) return `about ${seconds < 20 ? Math.ceil(seconds) : 5 * Math.round(seconds / 5)} s left`;
  return seconds < 6000 ? `about ${Math.round(seconds / 60)} min left` : `about ${(seconds / 3600).toFixed(1)} h left`;
}
