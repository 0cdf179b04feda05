// Changes that a person makes to a scenario, with whatever must change along with them. Each gives
// a document that is still to be read.
import { feelsWi } from '../fluids/differential/fluid';
import { isMotion } from '../geometry/shape';
import { applies, type Document, isDocument } from './readers';
import { FLUIDS, GEOMETRIES } from './registry';
import {
  CHOSEN_SECTIONS,
  type ChosenSection,
  descriptorOf,
  readScenario,
  type Scenario,
  withSetting,
} from './scenario';

export function isAxisymmetric({ geometry }: Pick<Scenario, 'geometry'>): boolean {
  const domain = GEOMETRIES[geometry.kind].shape(geometry);
  return !isMotion(domain) && domain.axisymmetric;
}

export const takesWi = ({ fluid }: Pick<Scenario, 'fluid'>): boolean => feelsWi(FLUIDS[fluid.model].fluid(fluid));

const isChosen = (section: string): section is ChosenSection => section in CHOSEN_SECTIONS;

function withChoice(scenario: Scenario, section: ChosenSection, name: string): Document {
  const { geometry, fluid, flow, method, time, view } = scenario;
  const { key, registry } = CHOSEN_SECTIONS[section];
  const { parameters } = registry[name];
  if (section === 'geometry') {
    const isUsualMethod = method.flow === (GEOMETRIES[geometry.kind].defaultMethod ?? 'spectral');
    return {
      ...scenario,
      geometry: { kind: name },
      // The same number can be mild in one geometry and hopeless in the next.
      flow: { Wi: Math.min(flow.Wi, GEOMETRIES[name].typicalWi / 2), Re: isUsualMethod ? 0 : flow.Re },
      method: isUsualMethod ? { resolution: method.resolution, polymer: method.polymer } : method,
      time: time.drive === 'step-strain' ? { mode: time.mode } : time,
      view: { field: view.field, layers: view.layers },
    };
  }
  if (section !== 'fluid')
    return {
      ...scenario,
      [section]: { [key]: name, ...('resolution' in parameters && { resolution: method.resolution }) },
    };

  const fresh = readScenario({ geometry: { kind: 'channel' }, fluid: { model: name } });
  const usual = readScenario({ geometry: { kind: 'channel' }, fluid: { model: fluid.model } });
  // β means the same in the models that share its default.
  const keepsBeta = fresh.fluid.beta !== undefined && fresh.fluid.beta === usual.fluid.beta;
  return {
    ...scenario,
    fluid: { model: name, ...(keepsBeta && { beta: fluid.beta }) },
    flow: {
      ...flow,
      Wi:
        takesWi(fresh) && takesWi(scenario)
          ? flow.Wi
          : Math.min(fresh.flow.Wi, GEOMETRIES[geometry.kind].typicalWi / 2),
    },
    view: fresh.view.field === usual.view.field ? view : { ...view, field: undefined, range: undefined },
  };
}

/** Undefined removes a setting. */
export function edited(scenario: Scenario, path: string, value: unknown): Document {
  const [section, key] = path.split('.');
  if (!isChosen(section)) return withSetting(scenario, path, value);
  if (key === CHOSEN_SECTIONS[section].key) return withChoice(scenario, section, String(value));

  const document = withSetting(scenario, path, value);
  const values = document[section];
  for (const [other, parameter] of Object.entries(descriptorOf(scenario, section).parameters)) {
    if (isDocument(values) && !applies(parameter, values)) delete values[other];
  }
  return path === 'geometry.axisymmetric' && !value ? withSetting(document, 'view.revolved', undefined) : document;
}
