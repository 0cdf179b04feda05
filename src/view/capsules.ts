// Antialiased segments with round ends, each of its own colour and width. One of no length is a disc.
import {
  BufferAttribute,
  type Color,
  DoubleSide,
  DynamicDrawUsage,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  Mesh,
  ShaderMaterial,
} from 'three';
import type { Point } from '../lab/types';
import { withoutBounds } from './strokes';

const vertexShader = `
  attribute vec4 ends;
  attribute vec4 colourAndRadius;
  uniform float perPixel;
  varying vec4 look;
  varying vec3 place;
  void main() {
    look = colourAndRadius;
    vec2 span = (ends.zw - ends.xy) / perPixel;
    float reach = length(span) / 2.0;
    vec2 along = reach > 1e-3 ? normalize(span) : vec2(1.0, 0.0);
    place = vec3(position.xy * (vec2(reach, 0.0) + look.w + 1.0), reach);
    vec2 point = (ends.xy + ends.zw) / 2.0 + perPixel * (place.x * along + place.y * vec2(-along.y, along.x));
    gl_Position = projectionMatrix * modelViewMatrix * vec4(point, 0.0, 1.0);
  }`;

const fragmentShader = `
  varying vec4 look;
  varying vec3 place;
  void main() {
    float away = length(vec2(max(abs(place.x) - place.z, 0.0), place.y));
    gl_FragColor = vec4(look.rgb, clamp(look.w + 0.5 - away, 0.0, 1.0));
  }`;

const PER_CAPSULE = 8;

export class Capsules extends Mesh<InstancedBufferGeometry, ShaderMaterial> {
  private instances = new InstancedInterleavedBuffer(new Float32Array(0), PER_CAPSULE);
  private values: number[] = [];

  constructor(renderOrder: number) {
    const uniforms = { perPixel: { value: 1 } };
    const options = { transparent: true, depthTest: false, side: DoubleSide, forceSinglePass: true };
    super(new InstancedBufferGeometry(), new ShaderMaterial({ vertexShader, fragmentShader, uniforms, ...options }));
    this.renderOrder = renderOrder;
    this.frustumCulled = false;
    this.allocate(1);
    this.geometry.instanceCount = 0;
  }

  /** Replaces the capsules by those that `draw` adds. Later ones cover earlier ones. */
  redraw(perPixel: number, draw: () => void): void {
    this.values = [];
    draw();
    const count = this.values.length / PER_CAPSULE;
    if (count > this.instances.count) this.allocate(2 * count);
    this.instances.array.set(this.values);
    this.instances.needsUpdate = true;
    this.geometry.instanceCount = count;
    this.material.uniforms.perPixel.value = perPixel;
  }

  /** The radius is in pixels. */
  put(from: Point, to: Point, radius: number, { r, g, b }: Color): void {
    this.values.push(from[0], from[1], to[0], to[1], r, g, b, radius);
  }

  override dispose(): void {
    this.geometry.dispose();
    this.material.dispose();
  }

  private allocate(capacity: number): void {
    this.geometry.dispose();
    this.geometry = new InstancedBufferGeometry();
    this.instances = new InstancedInterleavedBuffer(new Float32Array(capacity * PER_CAPSULE), PER_CAPSULE);
    this.instances.setUsage(DynamicDrawUsage);
    this.geometry.setAttribute('position', new BufferAttribute(Float32Array.of(-1, -1, 1, -1, -1, 1, 1, 1), 2));
    this.geometry.setAttribute('ends', new InterleavedBufferAttribute(this.instances, 4, 0));
    this.geometry.setAttribute('colourAndRadius', new InterleavedBufferAttribute(this.instances, 4, 4));
    this.geometry.setIndex([0, 1, 2, 2, 1, 3]);
    withoutBounds(this.geometry);
  }
}
