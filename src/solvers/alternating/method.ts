export { configurationFields as alternatingDirection } from '../brownian/configuration-fields';
