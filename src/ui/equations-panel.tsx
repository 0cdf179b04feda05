import { lazy, Suspense, useState } from 'react';
import { GEOMETRIES } from '../lab/registry';
import { descriptorOf, type Scenario } from '../lab/scenario';

const Equations = lazy(() => import('./equations'));

export function EquationsPanel({ scenario }: { scenario: Scenario }) {
  const [showsEquations, setShowsEquations] = useState(false);
  const equations = (['method', 'fluid', 'geometry'] as const).flatMap(
    (section) => descriptorOf(scenario, section).equations,
  );
  return (
    <section>
      <details onToggle={({ currentTarget }) => setShowsEquations(currentTarget.open)}>
        <summary>Equations being solved</summary>
        <Suspense>{showsEquations && <Equations lines={[...new Set(equations)]} />}</Suspense>
        <p className="hint">{GEOMETRIES[scenario.geometry.kind].scaling}</p>
      </details>
    </section>
  );
}
