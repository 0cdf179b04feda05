import { expose } from 'comlink';
import { createHand } from '../src/lab/crew';

expose(createHand());
