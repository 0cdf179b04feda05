export { fene as mgi, fene as mgiDifferential } from '../brownian/fene';

export interface EntangledMelt {
  kind: 'melt';
}
