export { configurationFields as beadRod } from '../brownian/configuration-fields';
