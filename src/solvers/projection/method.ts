export { spectral as projection } from '../spectral/method';
