// Which choices the rest of the scenario rules out, so that they can be disabled with the reason.
import { useEffect, useState } from 'react';
import { create } from 'zustand';
import { isSame } from '../lab/scenario';
import { useStable } from './hooks';
import { refusalOf, useLab } from './store';

/** Trying every option takes a few milliseconds each, so it waits until a drag has ended. */
const SETTLING_MILLISECONDS = 250;

const NONE = new Map<never, string>();

/** Counts the times that the scenario has come to rest. */
const useRests = create(() => 0);
let resting: ReturnType<typeof setTimeout> | undefined;

useLab.subscribe(({ scenario }, { scenario: previous }) => {
  if (scenario === previous || isSame({ ...scenario, view: null }, { ...previous, view: null })) return;
  clearTimeout(resting);
  resting = setTimeout(() => useRests.setState((count) => count + 1), SETTLING_MILLISECONDS);
});

export function useRefusals<Option extends string | boolean>(
  path: string,
  options: readonly Option[],
): ReadonlyMap<Option, string> {
  const [rests, candidates] = [useRests(), useStable(options)];
  const [refusals, setRefusals] = useState<ReadonlyMap<Option, string>>(NONE);
  useEffect(() => {
    // Each control has a task of its own, so that the page can draw between them.
    const timer = setTimeout(() => {
      const reasons = candidates.map((option) => [option, refusalOf(path, option)] as const);
      setRefusals(new Map(reasons.flatMap(([option, reason]) => (reason ? [[option, reason]] : []))));
    });
    return () => clearTimeout(timer);
  }, [path, candidates, rests]);
  return refusals;
}
