// The types that the layers above need from those below.
export type { Point } from '../geometry/block-mesh';
export type { Box, MeasureDescriptor } from '../geometry/shape';
export type {
  ChoiceParameter,
  Descriptor,
  Figure,
  FiguresParameter,
  NumberParameter,
  Parameter,
  ParameterTable,
  Row,
  RowsParameter,
  SwitchParameter,
} from '../numerics/parameter';
export type { FieldDescriptor, FieldName } from '../solvers/fields';
export type { Entrant, Finish, MatrixBlock, Race } from '../solvers/race';
export type {
  Axis,
  Chains,
  Chart,
  CurvePoint,
  Density,
  DisplayMesh,
  Frame,
  Health,
  Measures,
  Molecules,
  Outcome,
  Reading,
  Slopes,
} from '../solvers/simulation';
export type { Layout } from './comparison';
export type { Painted } from './composition';
export type { Glyph } from './interiors';
export type { Picture } from './picture';
export type { Camera, LayerName, ViewSettings } from './view-settings';
