export {
  configurationFields as deformationFields,
  configurationFields as trackedStress,
} from '../brownian/configuration-fields';
