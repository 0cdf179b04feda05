// The coloured field, with streamlines as contours of the stream function. Both are found pixel by
// pixel, so they stay sharp at any zoom.
import {
  BufferAttribute,
  BufferGeometry,
  ClampToEdgeWrapping,
  DataTexture,
  DoubleSide,
  Group,
  LinearFilter,
  Mesh,
  RepeatWrapping,
  ShaderMaterial,
  Vector2,
} from 'three';
import type { DisplayMesh } from '../lab/types';
import type { ColourMap } from './colour-maps';
import { RevolvedSkin } from './revolved-skin';
import { screenColour, withoutBounds } from './strokes';

const COLOURS = 256;
/** Streamlines divide the main flow into this many equal parts. */
const STREAM_TUBES = 10;

/** Eddies are far weaker, so their streamlines go by factors of two from this share of the flow. */
const WEAKEST_EDDY = 0.0001;

const vertexShader = `
  attribute float value;
  attribute float stream;
  uniform vec2 range;
  uniform float parity;
  uniform vec2 streamRange;
  varying float share;
  varying float tube;
  void main() {
    bool isImage = modelMatrix[1][1] < 0.0;
    share = ((isImage ? parity * value : value) - range.x) / (range.y - range.x);
    tube = (stream - streamRange.x) / max(streamRange.y - streamRange.x, 1e-12);
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position.xy, 0.0, 1.0);
  }`;

const fragmentShader = `
  uniform sampler2D colours;
  uniform vec3 ink;
  uniform float lineWidth;
  varying float share;
  varying float tube;
  void main() {
    vec3 colour = texture2D(colours, vec2(share, 0.5)).rgb;
    float slope = max(length(vec2(dFdx(tube), dFdy(tube))), 1e-12);
    float pixels = abs(fract(tube * ${STREAM_TUBES}.0) - 0.5) / (${STREAM_TUBES}.0 * slope);
    float excess = max(-tube, tube - 1.0);
    if (excess > 0.0) {
      float level = max(${WEAKEST_EDDY} * exp2(floor(log2(excess / ${WEAKEST_EDDY}) + 0.5)), ${WEAKEST_EDDY});
      // Lines that would crowd within a few pixels are left out.
      pixels = level < 4.0 * slope ? 9.0 : abs(excess - level) / slope;
    }
    float cover = clamp(0.5 * lineWidth + 0.5 - pixels, 0.0, min(lineWidth, 1.0));
    gl_FragColor = vec4(mix(colour, ink, 0.7 * cover), 1.0);
  }`;

export interface Appearance {
  colourMap: ColourMap;
  range: readonly [number, number];
  parity: number;
  /** In device pixels; 0 for no streamlines. */
  lineWidth: number;
}

export class FieldSurface extends Group {
  private readonly colours = new DataTexture(new Uint8Array(4 * COLOURS), COLOURS, 1);
  private readonly uniforms = {
    colours: { value: this.colours },
    range: { value: new Vector2() },
    parity: { value: 1 },
    ink: { value: screenColour('#000') },
    lineWidth: { value: 0 },
    streamRange: { value: new Vector2() },
  };
  private readonly material = new ShaderMaterial({
    vertexShader,
    fragmentShader,
    uniforms: this.uniforms,
    side: DoubleSide,
  });
  private readonly skin = new RevolvedSkin(this.uniforms);
  private geometry = new BufferGeometry();
  private colourMap: ColourMap | undefined;

  setMesh({ positions, triangles, mirrored, surfaceEdges }: DisplayMesh, isRevolved: boolean): void {
    this.geometry.dispose();
    this.geometry = withoutBounds(new BufferGeometry());
    this.geometry
      .setAttribute('position', new BufferAttribute(positions, 2))
      .setIndex(new BufferAttribute(triangles, 1));
    for (const name of ['value', 'stream'])
      this.geometry.setAttribute(name, new BufferAttribute(new Float32Array(positions.length / 2), 1));
    this.clear();
    for (const scale of mirrored ? [1, -1] : [1]) {
      const half = new Mesh(this.geometry, this.material);
      // In space, the second half is the face at right angles to the first.
      if (isRevolved) half.rotation.x = scale < 0 ? Math.PI / 2 : 0;
      else half.scale.y = scale;
      half.frustumCulled = false;
      this.add(half);
    }
    if (!isRevolved || !surfaceEdges) return;
    this.skin.setSurface(positions, surfaceEdges);
    this.add(this.skin);
  }

  setValues(values: Record<'value' | 'stream', Float32Array>, [from, to]: readonly number[]): void {
    this.uniforms.streamRange.value.set(from, to);
    for (const [name, array] of Object.entries(values)) {
      (this.geometry.getAttribute(name) as BufferAttribute).set(array).needsUpdate = true;
    }
    if (this.skin.parent) this.skin.setValues(values.value);
  }

  setAppearance({ colourMap, range, parity, lineWidth }: Appearance): void {
    this.uniforms.range.value.set(range[0], range[1]);
    this.uniforms.parity.value = parity;
    this.uniforms.lineWidth.value = lineWidth;
    if (colourMap === this.colourMap) return;
    this.colourMap = colourMap;
    this.uniforms.ink.value = screenColour(colourMap.ink);
    for (let i = 0; i < COLOURS; i++) {
      const { r, g, b } = screenColour(colourMap.at(i / (COLOURS - 1)));
      this.colours.image.data?.set(
        [r, g, b, 1].map((part) => Math.round(255 * part)),
        4 * i,
      );
    }
    this.colours.wrapS = colourMap.isPeriodic ? RepeatWrapping : ClampToEdgeWrapping;
    this.colours.magFilter = LinearFilter;
    this.colours.minFilter = LinearFilter;
    this.colours.needsUpdate = true;
  }

  override dispose(): void {
    this.geometry.dispose();
    this.material.dispose();
    this.colours.dispose();
    this.skin.dispose();
  }
}
