// Published values. They are drawn beside our results and compared with them, and no solver reads them.
import type { Scenario } from './scenario';

export interface PublishedPoint {
  Wi: number;
  value: number;
  source: string;
}

export interface PublishedCurve {
  measure: string;
  /** The settings that a scenario must share for the points to apply. */
  conditions: Pick<Scenario, 'geometry' | 'fluid'> & { flow: { Re: number } };
  points: readonly PublishedPoint[];
}

const from = (source: string, rows: [Wi: number, value: number][]): PublishedPoint[] =>
  rows.map(([Wi, value]) => ({ Wi, value, source }));

/** Quoted from public code and manuals that cite these papers. Authors agree within 0.01% up to Wi = 0.7, and 0.06% beyond. */
export const CYLINDER_DRAG: PublishedCurve = {
  measure: 'drag',
  conditions: {
    geometry: { kind: 'cylinder', blockage: 0.5 },
    fluid: { model: 'oldroyd-b', beta: 0.59 },
    flow: { Re: 0 },
  },
  points: [
    ...from('Hulsen, Fattal and Kupferman 2005', [
      [0, 132.36],
      [0.1, 130.363],
      [0.2, 126.626],
      [0.3, 123.193],
      [0.4, 120.596],
      [0.5, 118.836],
      [0.6, 117.775],
      [0.7, 117.315],
    ]),
    ...from('Alves, Pinho and Oliveira 2001', [
      [0.8, 117.357],
      [0.9, 117.851],
      [1, 118.518],
    ]),
  ],
};

const CURVES = [CYLINDER_DRAG];

const agrees = (wanted: object, actual: Readonly<Record<string, unknown>>): boolean =>
  Object.entries(wanted).every(([key, value]) => actual[key] === value);

/** The published points for exactly this geometry and fluid, if there are any. */
export function publishedPoints(scenario: Scenario, measure: string): readonly PublishedPoint[] {
  const applies = ({ conditions }: PublishedCurve): boolean =>
    agrees(conditions.geometry, scenario.geometry) &&
    agrees(conditions.fluid, scenario.fluid) &&
    agrees(conditions.flow, scenario.flow);
  return CURVES.find((curve) => curve.measure === measure && applies(curve))?.points ?? [];
}
