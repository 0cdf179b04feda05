export { fene as semiflexible } from './fene';
