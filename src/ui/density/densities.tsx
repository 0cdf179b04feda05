import { lazy, Suspense } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { holdingOf } from '../../lab/edits';
import { twinOf } from '../../lab/scenario';
import { useLab } from '../store';

const DensityFigure = lazy(() => import('./density-figure'));

/** The panes whose method holds a density. */
export const useDensityPanes = (): number[] =>
  useLab(
    useShallow(({ scenario }) =>
      [scenario, twinOf(scenario)].flatMap((own, pane) => (own && holdingOf(own) === 'density' ? [pane] : [])),
    ),
  );

/** At one probe, for each scenario that has one. */
export function Densities({ index }: { index: number }) {
  return (
    <Suspense>
      {useDensityPanes().map((pane) => (
        <DensityFigure key={pane} {...{ pane, index }} />
      ))}
    </Suspense>
  );
}
