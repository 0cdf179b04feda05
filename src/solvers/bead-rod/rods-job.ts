export { FieldsJob as RodsJob } from '../brownian/fields-job';
