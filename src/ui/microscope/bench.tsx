// The flow, with the microscope beside it while that is open. A rheometer's density takes the same place.
import { lazy, type ReactNode, Suspense } from 'react';
import { hasWalls, holdingOf } from '../../lab/edits';
import { Densities } from '../density/densities';
import { type LabState, useLab } from '../store';
import './bench.css';

const Microscope = lazy(() => import('./microscope'));

/** Room is made as soon as the tool is chosen, or the picture would shrink under the pointer. */
function instrumentOf({ scenario, tool }: LabState): 'large' | 'small' | 'density' | undefined {
  if (tool === 'microscope' || scenario.view.microscope) return hasWalls(scenario) ? 'small' : 'large';
  const holding = holdingOf(scenario);
  if ((holding !== 'molecules' && holding !== 'density') || hasWalls(scenario)) return undefined;
  return holding === 'density' ? holding : 'large';
}

export function Bench({ hasMicroscope, children }: { hasMicroscope: boolean; children: ReactNode }) {
  const instrument = useLab((state) => (hasMicroscope ? instrumentOf(state) : undefined));
  return (
    <div className="bench" data-microscope={instrument === 'density' ? 'large' : instrument}>
      {children}
      {instrument === 'density' && (
        <section className="microscope densities" aria-label="Density">
          <Densities index={0} />
        </section>
      )}
      {instrument && instrument !== 'density' && (
        <section className="microscope" aria-label="Microscope">
          <Suspense>
            <Microscope />
          </Suspense>
        </section>
      )}
    </div>
  );
}
