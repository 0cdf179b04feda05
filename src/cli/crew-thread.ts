// A hand of the crew of `wlab run`. It answers requests in turn.
import { parentPort } from 'node:worker_threads';
import { createHand, type Request } from '../lab/crew';

const hand = createHand();

parentPort?.on('message', (request: Request) => void hand(request).then((replies) => parentPort?.postMessage(replies)));
