import { expose } from 'comlink';
import { convergenceOf } from '../src/lab/trust/convergence';
import { estimateOf } from '../src/lab/trust/estimate';

const endpoint = { estimateOf, convergenceOf };

export type TrustEndpoint = typeof endpoint;

expose(endpoint);
