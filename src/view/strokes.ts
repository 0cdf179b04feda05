// Antialiased line segments of a fixed width in pixels, which WebGL's own lines cannot give.
import {
  BufferAttribute,
  BufferGeometry,
  Color,
  DoubleSide,
  DynamicDrawUsage,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  LinearSRGBColorSpace,
  Mesh,
  ShaderMaterial,
  Sphere,
} from 'three';

const vertexShader = `
  attribute vec2 direction;
  attribute vec2 sideAndOpacity;
  uniform float halfWidth;
  uniform float perPixel;
  uniform bool isFolded;
  varying float across;
  varying float opacity;
  void main() {
    across = sideAndOpacity.x * (halfWidth + 0.5);
    opacity = sideAndOpacity.y;
    vec2 normal = vec2(-direction.y, direction.x) / max(length(direction), 1e-20);
    vec2 point = position.xy + normal * across * perPixel;
    vec3 place = isFolded && position.y < 0.0 ? vec3(point.x, 0.0, -point.y) : vec3(point, 0.0);
    // A little toward the eye, to be clear of the surface that it lies on.
    gl_Position = projectionMatrix * (modelViewMatrix * vec4(place, 1.0) + vec4(0.0, 0.0, 4.0 * perPixel, 0.0));
  }`;

const fragmentShader = `
  uniform vec3 colour;
  uniform float halfWidth;
  varying float across;
  varying float opacity;
  void main() {
    gl_FragColor = vec4(colour, opacity * clamp(halfWidth + 0.5 - abs(across), 0.0, 1.0));
  }`;

const PER_VERTEX = 6;
const PER_SEGMENT = 4 * PER_VERTEX;
const QUAD = [0, 1, 2, 2, 1, 3];

/** The shaders write colours to the screen as they are, so three.js must not convert them. */
export const screenColour = (css: string): Color => new Color().setStyle(css, LinearSRGBColorSpace);

export class Strokes extends Mesh<BufferGeometry, ShaderMaterial> {
  private vertices = new InterleavedBuffer(new Float32Array(0), PER_VERTEX);
  private filled = 0;

  constructor(width: number, renderOrder: number) {
    const uniforms = {
      halfWidth: { value: width / 2 },
      perPixel: { value: 1 },
      isFolded: { value: false },
      colour: { value: new Color() },
    };
    super(
      new BufferGeometry(),
      new ShaderMaterial({
        vertexShader,
        fragmentShader,
        uniforms,
        transparent: true,
        depthWrite: false,
        side: DoubleSide,
        forceSinglePass: true,
      }),
    );
    this.renderOrder = renderOrder;
    this.frustumCulled = false;
  }

  /** `perPixel` is a pixel's length in the flow. Folding turns the half y < 0 toward +z. */
  style(colour: string, perPixel: number, isFolded: boolean): void {
    this.material.uniforms.isFolded.value = isFolded;
    this.material.uniforms.colour.value = screenColour(colour);
    this.material.uniforms.perPixel.value = perPixel;
  }

  /** Replaces the segments by those that `draw` adds, of which there are at most `capacity`. */
  redraw(capacity: number, draw: () => void): void {
    if (capacity * PER_SEGMENT > this.vertices.array.length) this.allocate(capacity);
    this.filled = 0;
    draw();
    this.geometry.setDrawRange(0, (this.filled / PER_SEGMENT) * QUAD.length);
    this.vertices.needsUpdate = true;
  }

  segment(x0: number, y0: number, x1: number, y1: number, opacity0: number, opacity1 = opacity0): void {
    const { array } = this.vertices;
    for (let corner = 0; corner < 4; corner++) {
      array[this.filled++] = corner < 2 ? x0 : x1;
      array[this.filled++] = corner < 2 ? y0 : y1;
      array[this.filled++] = x1 - x0;
      array[this.filled++] = y1 - y0;
      array[this.filled++] = corner % 2 === 0 ? -1 : 1;
      array[this.filled++] = corner < 2 ? opacity0 : opacity1;
    }
  }

  override dispose(): void {
    this.geometry.dispose();
    this.material.dispose();
  }

  private allocate(capacity: number): void {
    this.geometry.dispose();
    this.geometry = new BufferGeometry();
    this.vertices = new InterleavedBuffer(new Float32Array(capacity * PER_SEGMENT), PER_VERTEX).setUsage(
      DynamicDrawUsage,
    );
    for (const [i, name] of ['position', 'direction', 'sideAndOpacity'].entries()) {
      this.geometry.setAttribute(name, new InterleavedBufferAttribute(this.vertices, 2, 2 * i));
    }
    const index = new Uint32Array(capacity * QUAD.length).map(
      (_, i) => 4 * Math.floor(i / QUAD.length) + QUAD[i % QUAD.length],
    );
    this.geometry.setIndex(new BufferAttribute(index, 1));
    withoutBounds(this.geometry);
  }
}

/** Positions have two components, from which three.js cannot work out the bounds that it sorts by. */
export function withoutBounds(geometry: BufferGeometry): BufferGeometry {
  geometry.boundingSphere = new Sphere();
  return geometry;
}
