// Small discs of the probability density that tile the flow, from one texture that holds them all.
import { useThree } from '@react-three/fiber';
import { useEffect } from 'react';
import {
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  DoubleSide,
  LinearFilter,
  Mesh,
  ShaderMaterial,
  Sphere,
} from 'three';
import type { Glyph } from '../lab/types';
import { densityImage } from './density-image';
import { type LayerProps, ORDER, useDisposable, useRedraw } from './layer-hooks';
import type { PictureFeed } from './picture-feed';

/** A glyph's radius, as a share of the spacing. */
const RADIUS = 0.44;
const CORNERS = [-1, -1, 1, -1, 1, 1, -1, -1, 1, 1, -1, 1];

/** `spot` is the place within the disc, and the share of its radius that the glyph's own picture covers. */
const vertexShader = `
  attribute vec3 spot;
  attribute float row;
  uniform bool isFolded;
  varying vec3 vSpot;
  varying float vRow;
  void main() {
    vSpot = spot;
    vRow = row;
    vec3 place = isFolded && position.z < 0.0 ? vec3(position.x, 0.0, -position.y) : vec3(position.xy, 0.0);
    gl_Position = projectionMatrix * (modelViewMatrix * vec4(place, 1.0) + vec4(0.0, 0.0, 0.02, 0.0));
  }`;

const fragmentShader = `
  uniform sampler2D pictures;
  uniform vec2 tiles;
  varying vec3 vSpot;
  varying float vRow;
  void main() {
    float index = floor(vRow + 0.5);
    vec2 within = 0.5 + 0.5 * clamp(vSpot.xy / vSpot.z, -0.95, 0.95) * vec2(1.0, -1.0);
    vec2 tile = vec2(mod(index, tiles.x), floor(index / tiles.x));
    float radius = length(vSpot.xy);
    float opacity = clamp((1.0 - radius) / fwidth(radius), 0.0, 1.0);
    gl_FragColor = vec4(texture2D(pictures, (tile + within) / tiles).rgb, opacity);
  }`;

const COLUMNS = 32;

function atlasOf(glyphs: readonly Glyph[], rows: number): DataTexture {
  const size = glyphs.at(0)?.density.size ?? 1;
  const bytes = new Uint8Array(4 * COLUMNS * rows * size * size);
  for (const [index, { density }] of glyphs.entries()) {
    const { data } = densityImage(density);
    for (let line = 0; line < size; line++) {
      const first = (Math.floor(index / COLUMNS) * size + line) * COLUMNS + (index % COLUMNS);
      bytes.set(data.subarray(4 * size * line, 4 * size * (line + 1)), 4 * size * first);
    }
  }
  const texture = new DataTexture(bytes, COLUMNS * size, rows * size);
  return Object.assign(texture, { magFilter: LinearFilter, minFilter: LinearFilter, needsUpdate: true });
}

class GlyphMesh extends Mesh<BufferGeometry, ShaderMaterial> {
  private atlas: DataTexture | undefined;

  constructor() {
    const uniforms = { pictures: { value: null }, tiles: { value: [1, 1] }, isFolded: { value: false } };
    super(
      new BufferGeometry(),
      new ShaderMaterial({
        vertexShader,
        fragmentShader,
        uniforms,
        transparent: true,
        depthWrite: false,
        side: DoubleSide,
      }),
    );
    this.renderOrder = ORDER.ellipses;
    this.frustumCulled = false;
  }

  /** All are drawn to one scale. */
  show(glyphs: readonly Glyph[], isFolded: boolean): void {
    const reach = glyphs.reduce((most, { density }) => Math.max(most, density.reach), 0);
    const attribute = (width: number, valuesAt: (glyph: Glyph, x: number, y: number, index: number) => number[]) =>
      new BufferAttribute(
        Float32Array.from(
          glyphs.flatMap((glyph, index) =>
            CORNERS.flatMap((x, k) => (k % 2 === 0 ? valuesAt(glyph, x, CORNERS[k + 1], index) : [])),
          ),
        ),
        width,
      );
    this.geometry.dispose();
    this.geometry = new BufferGeometry();
    this.geometry.boundingSphere = new Sphere();
    this.geometry
      .setAttribute(
        'position',
        attribute(3, ({ point, spacing }, x, y) => [
          point[0] + RADIUS * spacing * x,
          point[1] + RADIUS * spacing * y,
          point[1],
        ]),
      )
      .setAttribute(
        'spot',
        attribute(3, ({ density }, x, y) => [x, y, density.reach / reach]),
      )
      .setAttribute(
        'row',
        attribute(1, (_glyph, _x, _y, index) => [index]),
      );
    const rows = Math.max(1, Math.ceil(glyphs.length / COLUMNS));
    this.atlas?.dispose();
    this.atlas = atlasOf(glyphs, rows);
    const { uniforms } = this.material;
    [uniforms.pictures.value, uniforms.tiles.value, uniforms.isFolded.value] = [this.atlas, [COLUMNS, rows], isFolded];
  }

  override dispose(): void {
    for (const held of [this.geometry, this.material, this.atlas]) held?.dispose();
  }
}

export function DensityLayer({ feed, glyphs, isRevolved }: LayerProps & { glyphs: PictureFeed<Glyph[]> }) {
  const mesh = useDisposable(() => new GlyphMesh());
  const invalidate = useThree((state) => state.invalidate);
  useEffect(() => glyphs.subscribe(invalidate), [glyphs, invalidate]);
  useRedraw(
    feed,
    () => [glyphs.current, isRevolved],
    () => mesh.show(glyphs.current ?? [], isRevolved),
  );
  return <primitive object={mesh} />;
}
