/** The share of a march to a steady state that is done, if its residual falls by even factors. It never goes back from `earlier`. */
export const approachOf = (residual: number, tolerance: number, earlier = 0): number =>
  Math.min(1, Math.max(earlier, Math.log(residual) / Math.log(tolerance)));
