// The flow, with the microscope beside it while that is open.
import { lazy, type ReactNode, Suspense } from 'react';
import { followsMolecules, hasWalls } from '../../lab/edits';
import { type LabState, useLab } from '../store';
import './bench.css';

const Microscope = lazy(() => import('./microscope'));

/** Room is made as soon as the tool is chosen, or the picture would shrink under the pointer. */
function roomOf({ scenario, tool }: LabState): 'large' | 'small' | undefined {
  const isAskedFor = tool === 'microscope' || scenario.view.microscope !== undefined;
  if (!isAskedFor && !followsMolecules(scenario)) return undefined;
  return hasWalls(scenario) ? (isAskedFor ? 'small' : undefined) : 'large';
}

export function Bench({ hasMicroscope, children }: { hasMicroscope: boolean; children: ReactNode }) {
  const room = useLab((state) => (hasMicroscope ? roomOf(state) : undefined));
  return (
    <div className="bench" data-microscope={room}>
      {children}
      {room && (
        <section className="microscope" aria-label="Microscope">
          <Suspense>
            <Microscope />
          </Suspense>
        </section>
      )}
    </div>
  );
}
