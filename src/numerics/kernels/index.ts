// The WebAssembly module. `../kernel-types.ts` declares these exports for TypeScript.
export { addGramProducts, addTerms, difference, mapBasis, orthonormalTests, perturb } from './assembly';
export * from './cells';
export * from './conformation';
export { addScaledRows, blendRows, multiplyAdd } from './dense';
export { backSubstitute, eliminateColumns, extendAdd, factorFront, forwardSubstitute, splitFront } from './front';
export * from './godunov';
export * from './inversion';
export * from './melt';
export * from './multigrid';
export * from './nodal';
export { fillNoise } from './noise';
export * from './particles';
export { planFront, recordLeaf } from './planning';
export * from './rods';
export * from './rotated';
export * from './sparse-rows';
export { beginSprings, finishSprings } from './springs';
export * from './stencils';
export {
  addProduct,
  addScaled,
  clamp,
  combine,
  dot,
  gather,
  moveToward,
  multiply,
  negativePart,
  relativeSize,
  scale,
  scatterAdd,
} from './vector';
