// Molecules as shaded beads and links, in a dark outline. Each is one instance, and reads its beads from a texture.
import {
  BufferAttribute,
  DataTexture,
  DoubleSide,
  DynamicDrawUsage,
  FloatType,
  InstancedBufferAttribute,
  InstancedBufferGeometry,
  Mesh,
  RGBAFormat,
  ShaderMaterial,
  Vector2,
  Vector4,
} from 'three';
import type { Molecules } from '../lab/types';
import { stretchColour } from './colour-maps';
import { screenColour, withoutBounds } from './strokes';
import type { Size } from './viewport';

const vertexShader = `
  attribute vec4 corner; // The link, its end, the side, and 1 for the outline.
  attribute vec4 tint;
  uniform highp sampler2D beads;
  uniform vec2 pixels;
  uniform vec4 sizes;
  uniform float focus;
  uniform float lift;
  varying vec2 local;
  varying vec4 link;
  varying vec4 colour;
  varying float outline;

  vec4 project(float bead) {
    vec3 place = texelFetch(beads, ivec2(int(bead), gl_InstanceID), 0).xyz;
    return projectionMatrix * (modelViewMatrix * vec4(place, 1.0) + vec4(0.0, 0.0, lift, 0.0));
  }

  void main() {
    vec4 from = project(corner.x);
    vec4 to = project(corner.x + 1.0);
    vec2 start = 0.5 * pixels * from.xy / from.w;
    vec2 span = 0.5 * pixels * to.xy / to.w - start;
    float extent = max(length(span), 1e-3);
    vec2 along = length(span) > 1e-3 ? span / extent : vec2(1.0, 0.0);
    float nearness = 2.0 * focus / (from.w + to.w);
    float margin = max(sizes.x, sizes.y + sizes.z) * nearness + sizes.w + 1.0;
    local = vec2(mix(-margin, extent + margin, corner.y), corner.z * margin);
    link = vec4(along, extent, nearness);
    colour = tint;
    outline = corner.w;
    vec2 point = start + local.x * along + local.y * vec2(-along.y, along.x);
    gl_Position = vec4(2.0 * point / pixels, mix(from.z / from.w, to.z / to.w, corner.y), 1.0);
  }`;

const fragmentShader = `
  uniform vec4 sizes; // A bead's radius, a link's, a spring's, and the outline's width.
  uniform float turns;
  uniform vec3 dark;
  varying vec2 local;
  varying vec4 link;
  varying vec4 colour;
  varying float outline;
  const vec3 LIGHT = vec3(-0.42, 0.55, 0.72);

  vec3 shaded(vec2 offset) {
    vec2 turned = offset.x * link.xy + offset.y * vec2(-link.y, link.x);
    float facing = max(0.0, dot(vec3(turned, sqrt(max(0.0, 1.0 - dot(turned, turned)))), LIGHT));
    return colour.rgb * (0.5 + 0.55 * facing) + 0.45 * max(colour.r, colour.b) * pow(facing, 24.0);
  }

  void main() {
    vec3 radii = sizes.xyz * link.w;
    vec2 fromBead = local - vec2(local.x < 0.5 * link.z ? 0.0 : link.z, 0.0);
    vec2 fromLink = local - vec2(clamp(local.x, 0.0, link.z), 0.0);
    float toBead = length(fromBead) - radii.x;
    float toLink = length(fromLink) - radii.y;
    vec3 wire = shaded(fromLink / (radii.y + 0.5));
    if (radii.z > 0.0) {
      // A helix from the side. Its far half is the darker.
      float share = clamp(local.x / link.z, 0.0, 1.0);
      float swing = radii.z * smoothstep(0.0, 0.18, min(share, 1.0 - share));
      float phase = 6.2832 * turns * share;
      float slope = swing * 6.2832 * turns / link.z * cos(phase);
      float toHelix = abs(local.y - swing * sin(phase)) / sqrt(1.0 + slope * slope);
      toLink = max(toHelix, length(fromLink) - swing) - radii.y;
      wire = colour.rgb * (0.78 + 0.22 * cos(phase));
    }
    float gap = min(toBead, toLink) - outline * sizes.w;
    vec3 body = radii.x > radii.y ? mix(wire, shaded(fromBead / radii.x), clamp(0.5 - toBead, 0.0, 1.0)) : wire;
    gl_FragColor = vec4(mix(body, dark, outline), colour.a * clamp(0.5 - gap, 0.0, 1.0) * (1.0 - 0.2 * outline));
  }`;

export const DARK_FIELD = '#0a0e15';
const DARK = screenColour(DARK_FIELD).toArray();
const QUAD = [0, 1, 2, 2, 1, 3];

/** Lengths are in pixels. */
export interface MoleculeStyle {
  bead: number;
  link: number;
  /** The radius of a link that is drawn as a spring, and its turns. */
  coil?: [radius: number, turns: number];
  outline: number;
  /** The extension that gets the last colour. */
  reddest: number;
}

/** One molecule's place in the scene. */
export interface Pose {
  x: number;
  y: number;
  z: number;
  /** The scene's length for a resting span. */
  scale: number;
  opacity: number;
  /** The share of its colour that is lost to the distance. */
  haze?: number;
  /** It is seen in a mirror about y = 0. */
  isImage?: boolean;
  /** It is pressed flat: into the plane z = 0, or into y = 0 as the far half of a revolved flow is. */
  plane?: 'upright' | 'folded';
}

export class MoleculeMesh extends Mesh<InstancedBufferGeometry, ShaderMaterial> {
  private beads = 0;
  private capacity = 0;
  private places = new Float32Array(0);
  private tints = new Float32Array(0);
  private reddest = 1;

  constructor(renderOrder = 0) {
    const uniforms = {
      beads: { value: new DataTexture() },
      pixels: { value: new Vector2() },
      sizes: { value: new Vector4() },
      turns: { value: 0 },
      focus: { value: 1 },
      lift: { value: 0 },
      dark: { value: DARK },
    };
    const blending = { transparent: true, depthWrite: false, side: DoubleSide, forceSinglePass: true };
    super(new InstancedBufferGeometry(), new ShaderMaterial({ vertexShader, fragmentShader, uniforms, ...blending }));
    this.renderOrder = renderOrder;
    this.frustumCulled = false;
    this.allocate(2, 1);
  }

  /** Sizes hold at the distance `focus` from a perspective lens. `lift` brings all toward the eye, clear of a surface. */
  style({ bead, link, coil, outline, reddest }: MoleculeStyle, size: Size, { focus = 1, lift = 0 }): void {
    const { uniforms } = this.material;
    uniforms.sizes.value.set(bead, link, coil?.[0] ?? 0, outline);
    uniforms.turns.value = coil?.[1] ?? 0;
    uniforms.pixels.value.set(size.width, size.height);
    uniforms.focus.value = focus;
    uniforms.lift.value = lift;
    this.reddest = reddest;
  }

  /** Replaces the molecules by those that `draw` adds, the farthest first. Any beyond `capacity` are left out. */
  redraw({ beads }: Molecules, capacity: number, draw: () => void): void {
    if (beads !== this.beads || capacity > this.capacity) this.allocate(beads, Math.max(1, capacity));
    this.geometry.instanceCount = 0;
    draw();
    this.geometry.attributes.tint.needsUpdate = true;
    this.material.uniforms.beads.value.needsUpdate = true;
  }

  put({ beads, shapes }: Molecules, index: number, span: number, pose: Pose): void {
    const { places, tints, geometry } = this;
    if (geometry.instanceCount === this.capacity) return;
    const { x, y, z, scale, opacity, haze = 0, isImage, plane } = pose;
    const instance = geometry.instanceCount++;
    for (let bead = 0, from = 3 * beads * index, to = 4 * beads * instance; bead < beads; bead++, from += 3, to += 4) {
      const height = y + (isImage ? -scale : scale) * shapes[from + 1];
      places[to] = x + scale * shapes[from];
      places[to + 1] = plane === 'folded' ? 0 : height;
      places[to + 2] = plane === 'folded' ? -height : plane ? z : z + scale * shapes[from + 2];
    }
    const colour = stretchColour(span / this.reddest);
    for (let c = 0; c < 3; c++) tints[4 * instance + c] = ((1 - haze) * colour[c]) / 255 + haze * DARK[c];
    tints[4 * instance + 3] = opacity;
  }

  override dispose(): void {
    this.geometry.dispose();
    this.material.uniforms.beads.value.dispose();
    this.material.dispose();
  }

  private allocate(beads: number, capacity: number): void {
    const { uniforms } = this.material;
    this.geometry.dispose();
    uniforms.beads.value.dispose();
    [this.beads, this.capacity] = [beads, capacity];
    [this.places, this.tints] = [new Float32Array(4 * beads * capacity), new Float32Array(4 * capacity)];
    uniforms.beads.value = new DataTexture(this.places, beads, capacity, RGBAFormat, FloatType);
    // A molecule's whole outline goes under its links, or each would cut the one before.
    const links = beads - 1;
    const corners = Array.from({ length: 8 * links }, (_, i) => {
      const quad = i >> 2;
      return [quad % links, (i >> 1) & 1, 2 * (i & 1) - 1, quad < links ? 1 : 0];
    });
    this.geometry = new InstancedBufferGeometry();
    this.geometry.instanceCount = 0;
    this.geometry.setAttribute('corner', new BufferAttribute(Float32Array.from(corners.flat()), 4));
    this.geometry.setAttribute('tint', new InstancedBufferAttribute(this.tints, 4).setUsage(DynamicDrawUsage));
    this.geometry.setIndex(Array.from({ length: 12 * links }, (_, i) => 4 * Math.floor(i / 6) + QUAD[i % 6]));
    withoutBounds(this.geometry);
  }
}
