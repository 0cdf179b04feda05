// Which choices the rest of the scenario rules out, so that they can be disabled with the reason.
import { useEffect, useState } from 'react';
import { refusalOf, useLab } from './store';

/** Trying every option takes a few milliseconds each, so it waits until a drag has ended. */
const SETTLING_MILLISECONDS = 250;

const NONE = new Map<never, string>();

export function useRefusals<Option extends string | boolean>(
  path: string,
  options: readonly Option[],
): ReadonlyMap<Option, string> {
  const setting = useLab(({ scenario }) => JSON.stringify([{ ...scenario, view: null }, options]));
  const [refusals, setRefusals] = useState<ReadonlyMap<Option, string>>(NONE);
  useEffect(() => {
    const timer = setTimeout(() => {
      const [, candidates] = JSON.parse(setting) as [unknown, Option[]];
      const reasons = candidates.map((option) => [option, refusalOf(path, option)] as const);
      setRefusals(new Map(reasons.flatMap(([option, reason]) => (reason ? [[option, reason]] : []))));
    }, SETTLING_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [path, setting]);
  return refusals;
}
