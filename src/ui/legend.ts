// What the colours of the picture mean.
import { FIELDS } from '../lab/registry';
import type { FieldDescriptor } from '../lab/types';
import { automaticRange, type Range } from './colour-range';
import { useStable } from './hooks';
import { type LabState, useLab } from './store';

export interface Legend extends FieldDescriptor {
  range: Range;
  /** The value farthest out, which may lie beyond the range. */
  peak: number | undefined;
}

export function legendOf({ scenario: { view }, painted }: Pick<LabState, 'scenario' | 'painted'>): Legend {
  const meaning = painted?.meaning ?? FIELDS[view.field];
  const { extent, isSlope = false, isDifference = false } = painted ?? {};
  // A range locked for the derivative does not suit the field that stands in while it is found.
  const locked = isSlope === (view.sensitivity ?? false) ? view.range : undefined;
  const [least, greatest] = extent?.whole ?? [];
  return {
    ...meaning,
    // A range that starts at 0 has no sign to show, and a diverging map would be white in its middle.
    signed: meaning.signed && locked?.[0] !== 0,
    range: locked ?? automaticRange(meaning, extent, isSlope || isDifference),
    peak: meaning.signed && -(least ?? 0) > (greatest ?? 0) ? least : greatest,
  };
}

export function useLegend(): Legend {
  const scenario = useLab((state) => state.scenario);
  const painted = useLab((state) => state.painted);
  return useStable(legendOf({ scenario, painted }));
}
