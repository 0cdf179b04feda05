import { GEOMETRIES, measuresOf } from '../lab/registry';
import type { Scenario } from '../lab/scenario';
import type { MeasureDescriptor, Measures } from '../lab/types';
import { useLab } from './store';

/** A method may add measures that the geometry does not describe. */
export const describeMeasure = (scenario: Scenario, name: string): MeasureDescriptor =>
  measuresOf(scenario)[name] ?? { label: name.replace(/[A-Z]/g, ' $&').toLowerCase(), definition: '' };

/** The measure that is plotted: the one asked for if the flow has it, and otherwise its first. */
export function useMainMeasure(): string {
  return useLab(({ scenario, shown, curve }) => {
    const available = Object.keys(curve.at(0)?.measures ?? shown?.measures ?? {});
    const described = Object.keys(GEOMETRIES[scenario.geometry.kind].measures);
    const names = available.length > 0 ? available : described;
    return names.find((name) => name === scenario.view.measure) ?? names[0];
  });
}

/** d/dWi of the measures shown, if they are known. */
export const useSlopes = (): Measures | undefined =>
  useLab(({ sensitivity, shown, curve }) => {
    if (typeof sensitivity === 'object') return sensitivity.measures;
    return shown?.time === undefined ? curve.find(({ Wi }) => Wi === shown?.Wi)?.slopes : undefined;
  });

/** The standard errors of the measures shown, if they are stochastic. */
export const useUncertainty = (): Measures | undefined =>
  useLab(({ outcome }) => (outcome.status === 'failed' ? undefined : outcome.result?.uncertainty));
