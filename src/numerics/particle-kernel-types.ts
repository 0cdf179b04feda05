export interface ParticleKernels {
  particlesPlaceholder(): void;
}
