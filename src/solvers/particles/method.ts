export { configurationFields as particles } from '../brownian/configuration-fields';
