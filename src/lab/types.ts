// The types that the layers above need from those below.
export type { Point } from '../geometry/block-mesh';
export type { Box } from '../geometry/shape';
export type { ChoiceParameter, Descriptor, NumberParameter, Parameter, ParameterTable } from '../numerics/parameter';
export type { FieldDescriptor, FieldName } from '../solvers/fields';
export type { CurvePoint, DisplayMesh, Frame, Health, Measures, Outcome, Reading } from '../solvers/simulation';
export type { Camera, LayerName, ViewSettings } from './view-settings';
