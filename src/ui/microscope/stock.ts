// What the microscope and the layer of molecules have in common.
import { useMemo, useState } from 'react';
import { create } from 'zustand';
import { breedOf } from '../../lab/microscope/breed';
import type { Scenario } from '../../lab/scenario';
import { stretchColour } from '../../view/colour-maps';

/** The same scenario for as long as the same riders would do, which outlast any change of Wi or view. */
export function useRiderScenario(scenario: Scenario): Scenario {
  const key = useMemo(() => JSON.stringify([breedOf(scenario), scenario.geometry, scenario.time]), [scenario]);
  const [held, setHeld] = useState({ key, scenario });
  if (held.key === key) return held.scenario;
  setHeld({ key, scenario });
  return scenario;
}

/** A longer molecule is seldom seen near its full span, which then sets no scale. */
export const LONGEST_SCALE = 12;
const USUAL_SCALE = 6;

/** The extension that gets the last colour. */
export const reddestOf = (fullSpan = Infinity): number => (fullSpan <= LONGEST_SCALE ? fullSpan : USUAL_SCALE);

export const cssStretchColour = (share: number): string => `rgb(${stretchColour(share).map(Math.round).join(' ')})`;

/** What the layer's key is to say of each pane. */
export const useLayerKeys = create<Record<number, { reddest: number; areDriving: boolean } | undefined>>(() => ({}));
