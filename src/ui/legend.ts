// What the colours of the picture mean.
import { FIELDS } from '../lab/registry';
import type { FieldDescriptor } from '../lab/types';
import { automaticRange, type Range } from './colour-range';
import type { LabState } from './store';

export interface Legend extends FieldDescriptor {
  range: Range;
  /** The value farthest out, which may lie beyond the range. */
  peak: number | undefined;
}

export function legendOf({ scenario: { view }, shown }: LabState): Legend {
  return {
    ...FIELDS[view.field],
    range: view.range ?? automaticRange(view.field, shown?.extents),
    peak: shown?.extents[view.field].whole[1],
  };
}
