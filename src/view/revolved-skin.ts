// A free surface revolved about the x axis, but for the quarter between the two faces on which the
// field is drawn. It takes the field's colour, and is lit as a liquid.
import { BufferAttribute, BufferGeometry, DoubleSide, type IUniform, Mesh, ShaderMaterial } from 'three';
import type { DisplayMesh } from '../lab/types';

const SECTORS = 54;

const vertexShader = `
  attribute float value;
  uniform vec2 range;
  varying float share;
  varying vec3 facing;
  void main() {
    share = (value - range.x) / (range.y - range.x);
    facing = normalMatrix * normal;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

const fragmentShader = `
  uniform sampler2D colours;
  varying float share;
  varying vec3 facing;
  void main() {
    vec3 normal = normalize(facing.z < 0.0 ? -facing : facing);
    vec3 lamp = normalize(vec3(-0.3, 0.25, 0.9));
    float light = 0.55 + 0.45 * max(0.0, dot(normal, lamp));
    float gloss = 0.35 * pow(max(0.0, dot(normal, normalize(vec3(0.1, -0.45, 0.9)))), 40.0);
    float sheen = 0.22 * pow(1.0 - normal.z, 2.0);
    gl_FragColor = vec4(mix(light * texture2D(colours, vec2(share, 0.5)).rgb, vec3(1.0), gloss + sheen), 1.0);
  }`;

export class RevolvedSkin extends Mesh<BufferGeometry, ShaderMaterial> {
  /** The mesh's vertex that each ring of the skin is swept from. */
  private rings: number[] = [];

  /** `uniforms` has the `colours` and their `range`. */
  constructor(uniforms: Record<string, IUniform>) {
    super(new BufferGeometry(), new ShaderMaterial({ vertexShader, fragmentShader, uniforms, side: DoubleSide }));
    this.frustumCulled = false;
  }

  setSurface(positions: DisplayMesh['positions'], edges: Uint32Array): void {
    this.rings = [...new Set(edges)];
    const ringOf = new Map(this.rings.map((vertex, ring) => [vertex, ring]));
    const outward = new Float32Array(2 * this.rings.length);
    const triangles = new Uint32Array(3 * SECTORS * edges.length);
    for (let edge = 0; edge < edges.length; edge += 2) {
      const [from, to] = [edges[edge], edges[edge + 1]];
      const ends = [ringOf.get(from), ringOf.get(to)] as number[];
      for (const ring of ends) {
        outward[2 * ring] += positions[2 * to + 1] - positions[2 * from + 1];
        outward[2 * ring + 1] -= positions[2 * to] - positions[2 * from];
      }
      for (let sector = 0; sector < SECTORS; sector++) {
        const [a, b] = [ends[0] * (SECTORS + 1) + sector, ends[1] * (SECTORS + 1) + sector];
        triangles.set([a, b, a + 1, a + 1, b, b + 1], 3 * SECTORS * edge + 6 * sector);
      }
    }
    const count = this.rings.length * (SECTORS + 1);
    const [points, normals] = [new Float32Array(3 * count), new Float32Array(3 * count)];
    for (let sector = 0; sector <= SECTORS; sector++) {
      const angle = (Math.PI / 2) * (1 + (3 * sector) / SECTORS);
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      for (const [ring, vertex] of this.rings.entries()) {
        const at = 3 * (ring * (SECTORS + 1) + sector);
        const radius = positions[2 * vertex + 1];
        const [along, across] = [outward[2 * ring], outward[2 * ring + 1]];
        const length = Math.hypot(along, across) || 1;
        points.set([positions[2 * vertex], radius * cos, radius * sin], at);
        normals.set([along / length, (across * cos) / length, (across * sin) / length], at);
      }
    }
    this.geometry.dispose();
    this.geometry = new BufferGeometry()
      .setAttribute('position', new BufferAttribute(points, 3))
      .setAttribute('normal', new BufferAttribute(normals, 3))
      .setAttribute('value', new BufferAttribute(new Float32Array(count), 1))
      .setIndex(new BufferAttribute(triangles, 1));
  }

  /** One for each vertex of the mesh. */
  setValues(values: Float32Array): void {
    const attribute = this.geometry.getAttribute('value') as BufferAttribute;
    for (const [ring, vertex] of this.rings.entries())
      attribute.array.fill(values[vertex], ring * (SECTORS + 1), (ring + 1) * (SECTORS + 1));
    attribute.needsUpdate = true;
  }

  override dispose(): void {
    this.geometry.dispose();
    this.material.dispose();
  }
}
