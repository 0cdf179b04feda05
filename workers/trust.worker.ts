import { convergenceOf } from '../src/lab/trust/convergence';
import { estimateOf } from '../src/lab/trust/estimate';
import { serve } from './lifeline';

const endpoint = { estimateOf, convergenceOf };

export type TrustEndpoint = typeof endpoint;

serve(endpoint);
