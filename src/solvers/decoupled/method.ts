export { spectral as decoupled } from '../spectral/method';
