import { createHand } from '../src/lab/crew';
import { serve } from './lifeline';

serve(createHand());
