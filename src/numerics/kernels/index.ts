// The WebAssembly module. `../kernel-types.ts` declares these exports for TypeScript.
export { addGramProducts, addTerms, difference, mapBasis, orthonormalTests, perturb } from './assembly';
export { addScaledRows, multiplyAdd } from './dense';
export { backSubstitute, extendAdd, factorFront, forwardSubstitute, splitFront } from './front';
export { planFront, recordLeaf } from './planning';
export {
  addProduct,
  addScaled,
  clamp,
  combine,
  dot,
  gather,
  multiply,
  negativePart,
  relativeSize,
  scale,
  scatterAdd,
} from './vector';
