export { spectral as laggedGalerkin } from '../spectral/method';
