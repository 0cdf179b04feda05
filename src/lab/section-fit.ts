// A duct's cross-section has one method, for steady flow of few fluids. Whoever chooses it gives up what does not fit.
import { isMotion } from '../geometry/shape';
import { RESOLUTION } from '../solvers/common-parameters';
import { hasNewtonianProfile } from '../solvers/nodal/settings';
import { type Document, readParameters } from './readers';
import { FLUIDS, GEOMETRIES } from './registry';
import type { Scenario } from './scenario';

/** `document` is a scenario whose geometry has just become `kind`. Unless that is a cross-section, it is left alone. */
export function fittedToSection(document: Document, kind: string): Document {
  const geometry = GEOMETRIES[kind];
  const domain = geometry.shape(readParameters({}, 'geometry', geometry.parameters));
  if (isMotion(domain) || !domain.section) return document;
  const { fluid, flow, method } = document as unknown as Scenario;
  const model = FLUIDS[fluid.model];
  const fits = !model.defaultMethod && hasNewtonianProfile(model.fluid(fluid));
  return {
    ...document,
    fluid: fits ? fluid : { model: 'oldroyd-b' },
    flow: model.Wi ? {} : { Wi: flow.Wi },
    method: { resolution: method.resolution ?? RESOLUTION.default },
    time: undefined,
  };
}
