// Published values. They are drawn beside our results and compared with them, and no solver reads them.
import type { Document } from './readers';
import { isSame, readScenario, type Scenario } from './scenario';

export interface PublishedPoint {
  Wi: number;
  value: number;
  source: string;
}

export interface PublishedCurve {
  measure: string;
  /** The steady case that the points belong to. */
  conditions: { geometry: Document; fluid: Document };
  points: readonly PublishedPoint[];
}

const from = (source: string, Wi: number[], values: number[]): PublishedPoint[] =>
  values.map((value, i) => ({ Wi: Wi[i], value, source }));

/** Quoted from public code and manuals that cite these papers. Authors agree within 0.01% up to Wi = 0.7, and 0.06% beyond. */
export const CYLINDER_DRAG: PublishedCurve = {
  measure: 'drag',
  conditions: { geometry: { kind: 'cylinder', blockage: 0.5 }, fluid: { model: 'oldroyd-b', beta: 0.59 } },
  points: [
    ...from(
      'Hulsen, Fattal and Kupferman 2005',
      [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7],
      [132.36, 130.363, 126.626, 123.193, 120.596, 118.836, 117.775, 117.315],
    ),
    ...from('Alves, Pinho and Oliveira 2001', [0.8, 0.9, 1], [117.357, 117.851, 118.518]),
  ],
};

/** Quoted in the same way. */
export const CONTRACTION_VORTEX: PublishedCurve = {
  measure: 'vortexLength',
  conditions: { geometry: { kind: 'contraction', ratio: 4 }, fluid: { model: 'oldroyd-b', beta: 1 / 9 } },
  points: from('Alves, Oliveira and Pinho 2003', [0, 0.5, 1, 2, 3], [1.5, 1.452, 1.373, 1.181, 0.973]),
};

export const SPHERE_DRAG: PublishedCurve = {
  measure: 'drag',
  conditions: { geometry: { kind: 'sphere', blockage: 0.5 }, fluid: { model: 'ucm' } },
  points: from('Selen, in Verbeeten 1996', [0, 0.2, 0.4, 0.6, 0.8], [5.947, 5.66, 5.186, 4.801, 4.528]),
};

const CURVES = [CYLINDER_DRAG, CONTRACTION_VORTEX, SPHERE_DRAG];

const resolved = new Map<PublishedCurve, Pick<Scenario, 'geometry' | 'fluid'>>();

/** The published points for exactly this geometry and fluid, if there are any. */
export function publishedPoints(scenario: Scenario, measure: string): readonly PublishedPoint[] {
  if (scenario.flow.Re > 0 || scenario.time.mode !== 'steady') return [];
  const isCase = (curve: PublishedCurve): boolean => {
    if (curve.measure !== measure || curve.conditions.geometry.kind !== scenario.geometry.kind) return false;
    const { geometry, fluid } = resolved.get(curve) ?? readScenario(curve.conditions);
    resolved.set(curve, { geometry, fluid });
    return isSame(geometry, scenario.geometry) && isSame(fluid, scenario.fluid);
  };
  return CURVES.find(isCase)?.points ?? [];
}
