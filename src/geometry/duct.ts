// A straight duct, seen in cross-section. Its flow runs out of the picture at a mean speed of 1.
import type { NumberParameter, ParameterTable, Row, Values } from '../numerics/parameter';
import type { Point } from './block-mesh';
import {
  annulus,
  type CrossSection,
  ellipse,
  isTangled,
  notchedSquare,
  polygon,
  regularVertices,
  roundedRectangle,
} from './section';
import type { Geometry, Shape } from './shape';

const coordinate = (label: string): NumberParameter => ({
  type: 'number',
  label,
  help: 'Left out, it is the same as in the row before.',
  min: -20,
  max: 20,
  step: 0.01,
});

const parameters = {
  section: {
    type: 'choice',
    label: 'Cross-section',
    help: 'The shape of the duct. A polygon takes any vertices.',
    choices: ['rectangle', 'ellipse', 'regular-polygon', 'annulus', 'l-shape', 'cross', 'polygon'],
    default: 'rectangle',
  },
  aspect: {
    type: 'number',
    label: 'Aspect ratio',
    help: 'The width over the height, which is 2.',
    min: 1,
    max: 10,
    step: 0.05,
    default: 1.5,
    only: { key: 'section', values: ['rectangle', 'ellipse'] },
  },
  cornerRadius: {
    type: 'number',
    label: 'Corner radius',
    help: 'At 1 the ends are half circles.',
    min: 0,
    max: 1,
    step: 0.01,
    default: 0,
    only: { key: 'section', values: ['rectangle'] },
  },
  sides: {
    type: 'number',
    label: 'Sides',
    help: 'They touch a circle of radius 1.',
    min: 3,
    max: 12,
    step: 1,
    integer: true,
    default: 3,
    only: { key: 'section', values: ['regular-polygon'] },
  },
  radiusRatio: {
    type: 'number',
    label: 'Radius ratio',
    help: 'The rod’s radius over the pipe’s, which is 1.',
    min: 0.1,
    max: 0.9,
    step: 0.01,
    default: 0.4,
    only: { key: 'section', values: ['annulus'] },
  },
  eccentricity: {
    type: 'number',
    label: 'Eccentricity',
    help: 'How far the rod is off centre. At 1 it would touch the pipe.',
    min: 0,
    max: 0.95,
    step: 0.01,
    default: 0,
    only: { key: 'section', values: ['annulus'] },
  },
  armWidth: {
    type: 'number',
    label: 'Arm width',
    help: 'The arms are 2 long, from end to end.',
    min: 0.3,
    max: 1.4,
    step: 0.01,
    default: 0.9,
    only: { key: 'section', values: ['l-shape', 'cross'] },
  },
  fillet: {
    type: 'number',
    label: 'Inner radius',
    help: 'Rounds the corners where the arms meet. At 0 the shear there is infinite.',
    min: 0,
    max: 0.3,
    step: 0.01,
    default: 0.2,
    only: { key: 'section', values: ['l-shape', 'cross'] },
  },
  vertices: {
    type: 'rows',
    label: 'Vertices',
    help: 'In order round the wall, either way.',
    mostRows: 64,
    columns: { x: coordinate('x'), y: coordinate('y') },
    default: [
      { x: -1, y: -1 },
      { x: 1, y: -1 },
      { x: 2, y: 1 },
      { x: -2, y: 1 },
    ],
    only: { key: 'section', values: ['polygon'] },
  },
} as const satisfies ParameterTable;

type Settings = Values<typeof parameters>;

/** Without any that repeats the one before it. */
function verticesOf(rows: readonly Row[] = []): Point[] {
  const points: Point[] = [];
  for (const { x, y } of rows) points.push([x ?? points.at(-1)?.[0] ?? 0, y ?? points.at(-1)?.[1] ?? 0]);
  return points.filter(([x, y], i) => x !== points.at(i - 1)?.[0] || y !== points.at(i - 1)?.[1]);
}

const offsetOf = ({ eccentricity, radiusRatio }: Settings): number => eccentricity * (1 - radiusRatio);
const notchOf = ({ section, armWidth }: Settings): number => (section === 'cross' ? armWidth / 2 : armWidth - 1);

function sectionOf(values: Settings): CrossSection {
  switch (values.section) {
    case 'rectangle':
      return roundedRectangle(values.aspect, values.cornerRadius);
    case 'ellipse':
      return ellipse(values.aspect);
    case 'regular-polygon':
      return polygon(regularVertices(values.sides));
    case 'annulus':
      return annulus(values.radiusRatio, offsetOf(values));
    case 'l-shape':
    case 'cross':
      return notchedSquare(notchOf(values), values.fillet, values.section === 'cross' ? 4 : 1);
    case 'polygon':
      return polygon(verticesOf(values.vertices));
  }
}

/** The middle of a rounded right angle lies this share of its radius in from the sharp one, along each axis. */
const INSET = 1 - Math.SQRT1_2;

function handlesOf(values: Settings): Record<string, Point> {
  const { aspect, cornerRadius, radiusRatio, fillet } = values;
  const notch = notchOf(values);
  switch (values.section) {
    case 'rectangle':
      return { aspect: [aspect, 0], cornerRadius: [cornerRadius - aspect, 1] };
    case 'ellipse':
      return { aspect: [aspect, 0] };
    case 'annulus':
      return { eccentricity: [offsetOf(values), 0], radiusRatio: [offsetOf(values), radiusRatio] };
    case 'l-shape':
    case 'cross':
      return { armWidth: [1, notch], fillet: [notch + INSET * fillet, notch + INSET * fillet] };
    case 'regular-polygon':
      return { sides: regularVertices(values.sides)[0] };
    case 'polygon':
      return {};
  }
}

/** Round the section in the picture, as a share of its smaller extent. */
const MARGIN = 0.06;
/** Of a polygon. Stresses in a smaller one would pass what a picture holds to any purpose. */
const LEAST_AREA = 0.01;

function shapeOf(values: Settings): Shape {
  const section = sectionOf(values);
  const { left, right, bottom, top } = section.box;
  const margin = MARGIN * Math.min(right - left, top - bottom);
  return {
    section,
    blocks: () => [],
    boundaries: {},
    mirrored: false,
    axisymmetric: false,
    focus: { left: left - margin, right: right + margin, bottom: bottom - margin, top: top + margin },
    singularities: section.corners.filter(({ isReentrant }) => isReentrant).map(({ at }) => at),
    // Instruments read a flow in the plane. The method measures the one along the duct.
    measure: () => ({}),
  };
}

export const duct: Geometry<typeof parameters> = {
  title: 'Duct section',
  parameters,
  equations: [],
  note: 'The flow runs out of the picture, and Speed is its velocity. Nothing moves within the picture, so tracers stand still and the streamlines layer draws lines of equal speed. Stresses, vorticity and coils are seen from the side at each point: x along the duct, and y the way the speed rises.',
  scaling:
    'Wi = λU/L, with U the mean speed. L is half the height, the radius of the pipe or of the circle within a regular polygon, or the unit of the vertices.',
  measures: {
    pressureGradient: { label: 'Pressure gradient', definition: 'G L²/(ηU)' },
    frictionReynolds: { label: 'Friction factor × Re', definition: 'f Re' },
    peakSpeed: { label: 'Peak speed', definition: 'w/U' },
    peakWallShear: { label: 'Peak wall shear', definition: 'σ_w L/(ηU)' },
    peakN1: { label: 'Peak N₁', definition: 'N_1 L/(ηU)' },
  },
  typicalWi: 2,
  defaultMethod: 'nodal',
  takesNoOtherMethod: true,
  handles: handlesOf,
  objection({ section, vertices: rows }) {
    if (section !== 'polygon') return undefined;
    const refuse = (message: string) => ({ path: 'geometry.vertices', message });
    if (rows?.[0].x === undefined || rows[0].y === undefined) return refuse('must give both x and y in its first row.');
    const vertices = verticesOf(rows);
    if (vertices.length < 3) return refuse('must hold at least three different points. Add more.');
    if (isTangled(vertices)) return refuse('has sides that cross or touch. List the points in order round the wall.');
    return polygon(vertices).area < LEAST_AREA
      ? refuse(`must enclose an area of at least ${LEAST_AREA}. Scale them up.`)
      : undefined;
  },
  shape: shapeOf,
};
