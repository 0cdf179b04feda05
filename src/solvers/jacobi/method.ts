export { spectral as jacobi } from '../spectral/method';
