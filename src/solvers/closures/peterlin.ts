// Peterlin's closure: the same FENE fluid, with the mean spring force in place of each spring's own.
import { dumbbellObjection } from '../density/settings';
import type { Method } from '../simulation';
import { withoutClosure } from './with-closures';

/** `base` solves the fluid's differential modes, which are FENE-P's. */
export const peterlinOn = (base: Method): Method => ({
  title: 'FENE-P',
  note: 'An approximation: every spring feels the force of the mean square length. It is the fluid fene-p.',
  parameters: {},
  holds: 'mean',
  equations: [String.raw`\mathbf F_i \approx \frac{\mathbf Q_i}{1 - \langle Q^2\rangle/b}`],
  objection: (problem) => dumbbellObjection(problem, 'peterlin', [2, 3]),
  delegate: (problem) => ({ solver: base, posed: withoutClosure(problem) }),
  refined: (problem, steps) => base.refined?.(problem, steps),
  start: (problem) => base.start(withoutClosure(problem)),
});
