// The way into sweeps. The panel is open exactly when the scenario has one, and loads only then.
import { lazy, Suspense } from 'react';
import { change, useLab } from '../store';

const SweepSection = lazy(async () => ({ default: (await import('./sweep-section')).SweepSection }));

const useHasSweep = (): boolean => useLab(({ scenario }) => scenario.sweep !== undefined);

async function startSweep(): Promise<void> {
  const { suggestSweep } = await import('../../lab/sweep/suggestions');
  change('sweep', { vary: [suggestSweep(useLab.getState().scenario)] });
}

export function SweepButton() {
  const hasSweep = useHasSweep();
  return (
    <button
      type="button"
      className="sweep-button"
      title="Solve over a range of Wi, or of any other setting"
      aria-pressed={hasSweep}
      onClick={() => (hasSweep ? change('sweep', undefined) : void startSweep())}
    >
      Sweep
    </button>
  );
}

export function SweepPanel() {
  return (
    useHasSweep() && (
      <Suspense>
        <SweepSection />
      </Suspense>
    )
  );
}
