export interface RodKernels {
  rodsPlaceholder(): void;
}
