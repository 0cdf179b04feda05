export { configurationFields as hermiteMemory } from '../brownian/configuration-fields';
