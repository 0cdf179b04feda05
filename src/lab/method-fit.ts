// Some geometries have one method only. Whoever chooses one gives up what does not fit, and whoever
// leaves it does not take its settings along.
import { RESOLUTION } from '../solvers/common-parameters';
import type { Document } from './readers';
import { GEOMETRIES } from './registry';
import type { Scenario } from './scenario';

/** `document` is the scenario `from`, whose geometry has just become `kind`. */
export function fittedToMethod(
  document: Document,
  from: Scenario,
  kind: string,
  isReadable: (candidate: Document) => boolean,
): Document {
  const [last, next] = [GEOMETRIES[from.geometry.kind], GEOMETRIES[kind]];
  if (!last.takesNoOtherMethod && !next.takesNoOtherMethod) return document;
  const { Wi } = document.flow as Scenario['flow'];
  const method = { resolution: from.method.resolution ?? RESOLUTION.default };
  const fitted = { ...document, flow: { Wi }, method, time: undefined };
  const withUsualFluid = { ...fitted, fluid: { model: 'oldroyd-b' } };
  return [fitted, withUsualFluid].find(isReadable) ?? { ...withUsualFluid, flow: undefined };
}
