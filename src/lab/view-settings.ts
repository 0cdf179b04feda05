// The `view` of a scenario: how the flow is looked at. It never affects what is computed.
import type { Point } from '../geometry/block-mesh';
import { FIELDS, type FieldName } from '../solvers/fields';
import { InputError } from './input-error';
import { readChoice, readList, readNumber, readObject, readSwitch } from './readers';

export const LAYERS = {
  tracers: 'Tracers',
  streamlines: 'Streamlines',
  ellipses: 'Ellipses',
  mesh: 'Mesh',
  dye: 'Dye',
  molecules: 'Molecules',
  densities: 'Densities',
} as const;

export type LayerName = keyof typeof LAYERS;

export const RIDERS = { dumbbells: 'Dumbbells', chains: 'Chains' } as const;

type RiderName = keyof typeof RIDERS;

/** The centre of the picture, and how much of x it spans. */
export interface Camera {
  x: number;
  y: number;
  width: number;
}

export interface ViewSettings {
  field: FieldName;
  layers: LayerName[];
  probes: Point[];
  /** The ends of the colour bar. Left out, they follow the field. */
  range?: [min: number, max: number];
  /** Left out, the picture fits the geometry. */
  camera?: Camera;
  /** The measure that is plotted. Left out, it is the flow's first. */
  measure?: string;
  /** An axisymmetric flow is shown in space, from these angles in degrees. */
  revolved?: [turn: number, tilt: number];
  /** The field is shown as its derivative with respect to Wi. */
  sensitivity?: true;
  /** The ends of a line, along which the field is plotted and dye is released. */
  line?: [from: Point, to: Point];
  /** A point on the path that is followed. */
  pathline?: Point;
  /** A point on the path that the microscope's molecules ride. */
  microscope?: Point;
  /** The molecules that ride the flow. Left out, they are the fluid's own, or the most like them. */
  riders?: RiderName;
}

export const MOST_PROBES = 6;
export const COORDINATE = { min: -1000, max: 1000 };
export const CAMERA_WIDTH = { min: 0.01, max: 1000 };
/** In degrees. Within these, both cut faces are in sight. */
export const TURN = { min: -70, max: 70 };
export const TILT = { min: 0, max: 90 };
const FIELD_VALUE = { min: -1e30, max: 1e30 };

function readPair(value: unknown, path: string, expected: string, range: typeof COORDINATE): [number, number] {
  const [first, second] = readList(value, path, expected, 2, 2).map((member, i) =>
    readNumber(member, `${path}[${i}]`, range),
  );
  return [first, second];
}

const readPoint = (value: unknown, path: string): Point => readPair(value, path, 'a point [x, y]', COORDINATE);

function readLine(value: unknown): [Point, Point] {
  const [from, to] = readList(value, 'view.line', 'a list of two points', 2, 2).map((end, i) =>
    readPoint(end, `view.line[${i}]`),
  );
  if (from[0] !== to[0] || from[1] !== to[1]) return [from, to];
  throw new InputError('view.line must have two different ends.');
}

function readRange(value: unknown): [number, number] {
  const range = readPair(value, 'view.range', 'a list [min, max]', FIELD_VALUE);
  if (range[0] < range[1]) return range;
  throw new InputError(`view.range must have its min below its max, not [${range.join(', ')}].`);
}

function readAngles(value: unknown): [number, number] {
  const [turn, tilt] = readList(value, 'view.revolved', 'a list [turn, tilt] in degrees', 2, 2);
  return [readNumber(turn, 'view.revolved[0]', TURN), readNumber(tilt, 'view.revolved[1]', TILT)];
}

function readCamera(value: unknown): Camera {
  const { x = 0, y = 0, width } = readObject(value, 'view.camera', ['x', 'y', 'width']);
  return {
    x: readNumber(x, 'view.camera.x', COORDINATE),
    y: readNumber(y, 'view.camera.y', COORDINATE),
    width: readNumber(width, 'view.camera.width', CAMERA_WIDTH),
  };
}

export function readView(value: unknown, usualField: FieldName, measures: readonly string[]): ViewSettings {
  const view = readObject(value, 'view', [
    'field',
    'range',
    'layers',
    'camera',
    'probes',
    'measure',
    'revolved',
    'sensitivity',
    'line',
    'pathline',
    'microscope',
    'riders',
  ]);
  const {
    field = usualField,
    layers = ['tracers'],
    probes = [],
    range,
    camera,
    measure,
    revolved,
    sensitivity = false,
    line,
    pathline,
    microscope,
    riders,
  } = view;
  const layerNames = Object.keys(LAYERS) as LayerName[];
  const chosen = readList(layers, 'view.layers', `a list from ${layerNames.join(', ')}`, 0, layerNames.length).map(
    (layer, i) => readChoice(layer, `view.layers[${i}]`, layerNames),
  );
  return {
    field: readChoice(field, 'view.field', Object.keys(FIELDS) as FieldName[]),
    layers: layerNames.filter((name) => chosen.includes(name)),
    probes: readList(probes, 'view.probes', `a list of at most ${MOST_PROBES} points`, 0, MOST_PROBES).map((probe, i) =>
      readPoint(probe, `view.probes[${i}]`),
    ),
    ...(range === undefined ? {} : { range: readRange(range) }),
    ...(camera === undefined ? {} : { camera: readCamera(camera) }),
    ...(measure === undefined ? {} : { measure: readChoice(measure, 'view.measure', measures) }),
    ...(revolved === undefined ? {} : { revolved: readAngles(revolved) }),
    ...(readSwitch(sensitivity, 'view.sensitivity') && { sensitivity: true }),
    ...(line === undefined ? {} : { line: readLine(line) }),
    ...(pathline === undefined ? {} : { pathline: readPoint(pathline, 'view.pathline') }),
    ...(microscope === undefined ? {} : { microscope: readPoint(microscope, 'view.microscope') }),
    ...(riders === undefined ? {} : { riders: readChoice(riders, 'view.riders', Object.keys(RIDERS) as RiderName[]) }),
  };
}
