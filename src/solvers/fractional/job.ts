export { FieldsJob as Job } from '../brownian/fields-job';
