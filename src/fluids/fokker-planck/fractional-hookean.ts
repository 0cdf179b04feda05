export { fene as fractionalHookean } from '../brownian/fene';

export interface FractionalDumbbell {
  kind: 'fractional';
}
