import { FLUIDS, GEOMETRIES } from '../src/lab/registry';
import { readScenario, withSetting } from '../src/lab/scenario';

export const CYLINDER = { geometry: { kind: 'cylinder' }, fluid: { model: 'oldroyd-b' } };

/** The benchmark with some settings changed, as in `scenarioWith({ 'flow.Wi': 0.3 })`. */
export const scenarioWith = (settings = {}) =>
  readScenario(
    Object.entries(settings).reduce((document, [path, value]) => withSetting(document, path, value), CYLINDER),
  );

const fluidsWhere = (test) => Object.keys(FLUIDS).filter((model) => test(FLUIDS[model]));
/** Those with a closed equation for their stress. */
export const CONTINUUM_FLUIDS = fluidsWhere(({ defaultPolymer, defaultMethod }) => !defaultPolymer && !defaultMethod);
/** DNA chains need walls, and a method of their own. */
export const RHEOMETER_FLUIDS = fluidsWhere(({ defaultMethod }) => !defaultMethod);
/** Those that every meshed geometry takes. Filaments live in the rheometer only. */
export const FLOWING_FLUIDS = RHEOMETER_FLUIDS.filter((model) => FLUIDS[model].defaultPolymer !== 'bead-rod');

/** Those that the spectral core takes, the rheometer apart. */
export const MESHED_GEOMETRIES = Object.keys(GEOMETRIES).filter((kind) => !GEOMETRIES[kind].defaultMethod);
