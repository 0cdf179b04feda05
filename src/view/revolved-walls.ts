// The walls of an axisymmetric flow, revolved about the x axis. An outer wall is glass in the
// quarter between the two faces on which the field is drawn, and the rest is solid.
import { BufferAttribute, BufferGeometry, DoubleSide, Group, Mesh, ShaderMaterial } from 'three';
import type { DisplayMesh } from '../lab/types';

const SECTORS_PER_QUARTER = 12;

const vertexShader = `
  varying vec3 facing;
  void main() {
    facing = normalMatrix * normal;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

const fragmentShader = `
  uniform bool isGlass;
  varying vec3 facing;
  void main() {
    vec3 normal = normalize(facing.z < 0.0 ? -facing : facing);
    float light = 0.55 + 0.45 * max(0.0, dot(normal, normalize(vec3(-0.3, 0.5, 0.8))));
    gl_FragColor = vec4(vec3(0.74, 0.77, 0.82) * light, isGlass ? 0.03 + 0.5 * pow(1.0 - normal.z, 3.0) : 1.0);
  }`;

/** Angles are in quarter turns from +y toward +z. */
function surfaceOf({ positions, wallEdges }: DisplayMesh, isGlass: boolean): BufferGeometry {
  const [points, normals, triangles]: number[][] = [[], [], []];
  for (let edge = 0; edge < wallEdges.length; edge += 2) {
    const ends = [2 * wallEdges[edge], 2 * wallEdges[edge + 1]];
    const [dx, dy] = [0, 1].map((axis) => positions[ends[1] + axis] - positions[ends[0] + axis]);
    // Fluid lies to the left of each edge, so one that runs along +x belongs to a body.
    const solidFrom = dx > 1e-6 ? 0 : 1;
    const [from, to] = isGlass ? [0, solidFrom] : [solidFrom, 4];
    const sectors = SECTORS_PER_QUARTER * (to - from);
    for (let sector = 0; sector <= sectors; sector++) {
      const angle = (Math.PI / 2) * (from + sector / SECTORS_PER_QUARTER);
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const first = points.length / 3;
      for (const end of ends) {
        points.push(positions[end], positions[end + 1] * cos, positions[end + 1] * sin);
        normals.push(dy, -dx * cos, -dx * sin);
      }
      if (sector < sectors) triangles.push(first, first + 1, first + 2, first + 2, first + 1, first + 3);
    }
  }
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(new Float32Array(points), 3))
    .setAttribute('normal', new BufferAttribute(new Float32Array(normals), 3))
    .setIndex(triangles);
}

export class RevolvedWalls extends Group {
  private readonly parts = [false, true].map((isGlass) => {
    const options = {
      vertexShader,
      fragmentShader,
      side: DoubleSide,
      transparent: isGlass,
      depthWrite: !isGlass,
      forceSinglePass: true,
    };
    return new Mesh(
      new BufferGeometry(),
      new ShaderMaterial({ ...options, uniforms: { isGlass: { value: isGlass } } }),
    );
  });

  setMesh(mesh: DisplayMesh): void {
    const [solid, glass] = this.parts;
    for (const { geometry } of this.parts) geometry.dispose();
    solid.geometry = surfaceOf(mesh, false);
    glass.geometry = surfaceOf(mesh, true);
    this.add(solid, glass);
  }

  override dispose(): void {
    for (const { geometry, material } of this.parts) {
      geometry.dispose();
      material.dispose();
    }
  }
}
