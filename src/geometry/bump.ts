export { cylinder as bump } from './cylinder';
