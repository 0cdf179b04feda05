export { admitParticles, advanceParticles, advanceWaiting } from './dumbbells';
export { evaluatePatches, tracePaths, useCurrents, walkBy } from './paths';
export { averageParticles, regroupParticles, useChance } from './population';
