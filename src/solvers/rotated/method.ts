export { configurationFields as rotatedCollocation } from '../brownian/configuration-fields';
