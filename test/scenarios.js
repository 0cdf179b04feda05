import { readScenario, withSetting } from '../src/lab/scenario';

export const CYLINDER = { geometry: { kind: 'cylinder' }, fluid: { model: 'oldroyd-b' } };

/** The benchmark with some settings changed, as in `scenarioWith({ 'flow.Wi': 0.3 })`. */
export const scenarioWith = (settings = {}) =>
  readScenario(
    Object.entries(settings).reduce((document, [path, value]) => withSetting(document, path, value), CYLINDER),
  );
