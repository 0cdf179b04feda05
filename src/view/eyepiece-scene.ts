// What the microscope shows: a box of fluid with molecules in it, and arrows for the flow about its centre.
import {
  BoxGeometry,
  EdgesGeometry,
  Group,
  LineBasicMaterial,
  LineSegments,
  MathUtils,
  type PerspectiveCamera,
  Vector3,
} from 'three';
import type { Molecules, Point } from '../lab/types';
import { MoleculeMesh, type MoleculeStyle } from './molecule-mesh';
import { Strokes } from './strokes';
import type { Size } from './viewport';

export interface Slide {
  /** Those with places must come in order of their distance. */
  molecules: Molecules;
  spans: Float64Array;
  hasSprings: boolean;
  /** λ times ∂u/∂x, ∂u/∂y, ∂v/∂x and ∂v/∂y. */
  localWi: readonly number[];
  /** The extension that must fit, and the one that gets the last colour. */
  reach: number;
  reddest: number;
}

/** The box is 2 high and as wide as the picture allows. The eye is this far from its centre. */
const DISTANCE = 7;
const HALF_DEPTH = 0.7;
const HALF_VIEW = 1.38;
/** The share of the box's width that the longest extension takes. */
const LONGEST_SHARE = 0.5;
const PIXELS_PER_MOLECULE = { dumbbells: 3600, chains: 6000 };
const COUNT = { least: 12, most: 70 };
const ARROW_SPACING = 0.4;

/** Equal steps in height keep stretched molecules apart, and irrational ones fill the other two directions evenly. */
const slotOf = (index: number, count: number): number[] =>
  [0.6180339887 * index, (index + 0.5) / count, Math.SQRT2 * index].map((share) => 2 * (share % 1) - 1);

/** The first few places, stretched to fill the box. */
function spreadOut(places: Float32Array, count: number): number[][] {
  const [xs, ys] = [0, 1].map((axis) => {
    const values = Array.from({ length: count }, (_, i) => places[2 * i + axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return values.map((value) => (2 * value - low - high) / (high - low || 1));
  });
  return xs.map((x, i) => [x, ys[i], 0]);
}

function styleOf({ molecules: { beads }, hasSprings, reddest }: Slide, size: Size): MoleculeStyle {
  const unit = MathUtils.clamp(Math.sqrt(size.width * size.height) / 290, 0.85, 2.2);
  const common = { outline: 1.2 * unit, reddest };
  if (!hasSprings) return { ...common, bead: (beads > 16 ? 1.9 : 2.8) * unit, link: 1.9 * unit };
  return beads === 2
    ? { ...common, bead: 4.4 * unit, link: 0.75 * unit, coil: [2.4 * unit, 6] }
    : { ...common, bead: 2.9 * unit, link: 1.1 * unit };
}

export class EyepieceScene extends Group {
  private readonly molecules = new MoleculeMesh(2);
  private readonly arrows = new Strokes(1.2, 1);
  private readonly box = new LineSegments(
    new EdgesGeometry(new BoxGeometry(2, 2, 2 * HALF_DEPTH)),
    new LineBasicMaterial({ color: '#39465a' }),
  );
  private size: Size = { width: 1, height: 1 };
  private halfWidth = 1;

  constructor() {
    super();
    this.add(this.box, this.arrows, this.molecules);
  }

  /** Angles are in degrees. */
  aim(lens: PerspectiveCamera, size: Size, [turn, tilt]: Point): void {
    const aspect = size.width / size.height;
    const halfView = HALF_VIEW * Math.max(1, 1.25 / aspect);
    this.size = size;
    this.halfWidth = Math.min(2.4, halfView * aspect * 0.76);
    this.box.scale.x = this.halfWidth;
    this.rotation.set(MathUtils.degToRad(tilt), MathUtils.degToRad(turn), 0);
    this.updateMatrixWorld();
    lens.position.set(0, 0, DISTANCE);
    Object.assign(lens, { aspect, fov: MathUtils.radToDeg(2 * Math.atan(halfView / DISTANCE)) });
    lens.updateProjectionMatrix();
    lens.updateMatrixWorld();
    this.arrows.style('#7088a8', (2 * halfView) / size.height, false);
  }

  /** Where the letters x, y and z go, in pixels: each on an edge that runs its way. */
  labels(lens: PerspectiveCamera): Point[] {
    const { halfWidth, size } = this;
    const edges = [
      [-0.3 * halfWidth, -1, HALF_DEPTH],
      [-halfWidth, 0, HALF_DEPTH],
      [-halfWidth, -1, -0.1],
    ];
    return edges.map((edge) => {
      const { x, y } = this.localToWorld(new Vector3(...edge)).project(lens);
      return [((1 + x) * size.width) / 2, ((1 - y) * size.height) / 2];
    });
  }

  /** The pixels that a resting span takes at the centre. */
  pixelsPerSpan(reach: number): number {
    return this.scaleFor(reach) / this.arrows.material.uniforms.perPixel.value;
  }

  show(slide: Slide): void {
    const { molecules, spans } = slide;
    const { halfWidth, size } = this;
    const room = (size.width * size.height) / PIXELS_PER_MOLECULE[molecules.beads > 2 ? 'chains' : 'dumbbells'];
    const count = Math.min(spans.length, Math.round(MathUtils.clamp(room, COUNT.least, COUNT.most)));
    const slots = molecules.places ? spreadOut(molecules.places, count) : undefined;
    const toward = this.matrixWorld.elements;
    const poses = Array.from({ length: count }, (_, index) => {
      const slot = slots?.[index] ?? slotOf(index, count);
      const [x, y, z] = [0.74 * halfWidth * slot[0], 0.9 * slot[1], 0.85 * HALF_DEPTH * slot[2]];
      return { index, x, y, z, nearness: toward[2] * x + toward[6] * y + toward[10] * z };
    }).sort((a, b) => a.nearness - b.nearness);
    const scale = this.scaleFor(slide.reach);
    this.molecules.style(styleOf(slide, size), size, { focus: DISTANCE });
    this.molecules.redraw(molecules, COUNT.most, () => {
      for (const pose of poses) {
        const span = spans[pose.index];
        // A spring without a limit could reach behind the eye.
        const fitted = Math.min(scale, DISTANCE / span);
        const haze = MathUtils.clamp(0.12 - 0.34 * pose.nearness, 0, 0.5);
        this.molecules.put(molecules, pose.index, span, { ...pose, scale: fitted, opacity: 1, haze });
      }
    });
    this.drawArrows(slide.localWi);
  }

  override dispose(): void {
    for (const part of [this.molecules, this.arrows, this.box.geometry, this.box.material]) part.dispose();
  }

  private scaleFor(reach: number): number {
    return Math.min(2 * LONGEST_SHARE * this.halfWidth, 1.7) / Math.max(reach, 2);
  }

  /** Their length saturates, from a local Wi of about 1. */
  private drawArrows([xx, xy, yx, yy]: readonly number[]): void {
    const { arrows, halfWidth } = this;
    const [columns, rows] = [halfWidth, 1].map((half) => Math.floor(half / ARROW_SPACING - 0.4));
    const [farX, farY] = [columns * ARROW_SPACING, rows * ARROW_SPACING];
    const fastest = Math.max(...[1, -1].map((s) => Math.hypot(xx * farX + s * xy * farY, yx * farX + s * yy * farY)));
    const gain = (0.5 * ARROW_SPACING) / (0.4 + fastest);
    arrows.redraw(3 * (2 * columns + 1) * (2 * rows + 1), () => {
      for (let i = -columns; i <= columns; i++) {
        for (let j = -rows; j <= rows; j++) {
          const [x, y] = [i * ARROW_SPACING, j * ARROW_SPACING];
          const [u, v] = [gain * (xx * x + xy * y), gain * (yx * x + yy * y)];
          const barb = Math.min(0.7, 0.055 / Math.hypot(u, v));
          arrows.segment(x - u, y - v, x + u, y + v, 0.1, 0.65);
          for (const side of [0.5, -0.5])
            arrows.segment(x + u, y + v, x + u - barb * (u + side * v), y + v - barb * (v - side * u), 0.65);
        }
      }
    });
  }
}
