import { lazy, Suspense } from 'react';
import { useLab } from '../store';

const RaceFigure = lazy(() => import('./race-figure'));

/** The first scenario's race of direct solvers, or else the second's. */
export function RacePanel() {
  const race = useLab((state) => state.race ?? state.twin?.race);
  const isTwin = useLab((state) => !state.race);
  return race ? (
    <Suspense>
      <RaceFigure {...{ race, isTwin }} />
    </Suspense>
  ) : null;
}
