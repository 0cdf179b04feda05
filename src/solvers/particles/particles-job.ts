export { FieldsJob as ParticlesJob } from '../brownian/fields-job';
