// A picture as a VTK XML unstructured grid, which ParaView, VisIt and meshio read. Arrays are
// deflated and in base64, so the file is plain text and every value keeps its bits.
import { strFromU8, zlibSync } from 'fflate';
import type { AnyFieldName } from '../../solvers/fields';
import type { Frame } from '../../solvers/simulation';
import { type Picture, unfolded } from '../picture';

type Values = Float32Array | Uint32Array | Uint8Array;

/** A field, one worked out from the fields at a vertex, or nothing at all. */
type Component = AnyFieldName | ((fields: Picture['fields'], vertex: number) => number) | 0;

/** In VTK's order: xx, yy, zz, xy, yz, xz for a symmetric tensor, and row by row for another. */
const COMPOUNDS: Record<string, Component[]> = {
  velocity: ['velocityX', 'velocityY', 0],
  stress: ['stressXX', 'stressYY', 'stressZZ', 'stressXY', 0, 0],
  conformation: [
    'conformationXX',
    'conformationYY',
    // A frame holds zz only within the trace, which is 3 stretch².
    ({ stretch, conformationXX, conformationYY }, i) => 3 * stretch[i] ** 2 - conformationXX[i] - conformationYY[i],
    'conformationXY',
    0,
    0,
  ],
  velocityGradient: [
    ...(['gradientXX', 'gradientXY', 0] as const),
    ...(['gradientYX', 'gradientYY', 0] as const),
    ...([0, 0] as const),
    // The flow is incompressible.
    ({ gradientXX, gradientYY }, i) => -gradientXX[i] - gradientYY[i],
  ],
};

const VTK_TRIANGLE = 5;
const LARGEST_SINGLE = 3e38;

const base64 = (bytes: Uint8Array): string => btoa(strFromU8(bytes, true));
const bytesOf = ({ buffer, byteOffset, byteLength }: Values) => new Uint8Array(buffer, byteOffset, byteLength);

function dataArray(name: string, values: Values, components = 1): string {
  const type = values instanceof Float32Array ? 'Float32' : values instanceof Uint32Array ? 'Int32' : 'UInt8';
  const packed = zlibSync(bytesOf(values), { level: 1 });
  // One block: the count of blocks, the size of each and of the last, and its size when packed.
  const header = Uint32Array.of(1, values.byteLength, values.byteLength, packed.length);
  const shape = components > 1 ? ` NumberOfComponents="${components}"` : '';
  return `<DataArray type="${type}" Name="${name}"${shape} format="binary">${base64(bytesOf(header))}${base64(packed)}</DataArray>`;
}

function interleaved(fields: Picture['fields'], components: Component[], count: number): Float32Array {
  const values = new Float32Array(components.length * count);
  for (const [k, component] of components.entries()) {
    if (component === 0) continue;
    for (let i = 0; i < count; i++) {
      const value = typeof component === 'string' ? fields[component][i] : component(fields, i);
      values[components.length * i + k] = Math.min(LARGEST_SINGLE, Math.max(-LARGEST_SINGLE, value));
    }
  }
  return values;
}

/** A mirrored planar flow is written whole. One about an axis is its meridian half-plane, ready to be revolved. */
export function toVtu(picture: Picture, { Wi, time }: Pick<Frame, 'Wi' | 'time'>, holdsSlopes = false): string {
  const { mesh, fields } = picture.mesh.axisymmetric ? picture : unfolded(picture);
  const [points, cells] = [mesh.positions.length / 2, mesh.triangles.length / 3];
  const positions = new Float32Array(3 * points);
  for (let i = 0; i < points; i++) positions.set(mesh.positions.subarray(2 * i, 2 * i + 2), 3 * i);
  // The conformation's zz is not linear in the fields, so their slopes do not give its own.
  const compounds = Object.entries(COMPOUNDS).filter(([name]) => !holdsSlopes || name !== 'conformation');
  const inCompounds = new Set<unknown>(compounds.flatMap(([, components]) => components));
  // ParaView takes a file's time from TimeValue.
  const numbers = { Wi, axisymmetric: Number(mesh.axisymmetric), ...(time !== undefined && { TimeValue: time }) };
  return [
    '<?xml version="1.0"?>',
    '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32" compressor="vtkZLibDataCompressor">',
    '<UnstructuredGrid>',
    '<FieldData>',
    ...Object.entries(numbers).map(
      ([name, value]) =>
        `<DataArray type="Float64" Name="${name}" NumberOfTuples="1" format="ascii">${value}</DataArray>`,
    ),
    '</FieldData>',
    `<Piece NumberOfPoints="${points}" NumberOfCells="${cells}">`,
    '<PointData Scalars="stretch" Vectors="velocity" Tensors="stress">',
    ...compounds.map(([name, components]) =>
      dataArray(name, interleaved(fields, components, points), components.length),
    ),
    ...Object.entries(fields).flatMap(([name, values]) => (inCompounds.has(name) ? [] : dataArray(name, values))),
    '</PointData>',
    '<Points>',
    dataArray('Points', positions, 3),
    '</Points>',
    '<Cells>',
    dataArray('connectivity', mesh.triangles),
    dataArray(
      'offsets',
      new Uint32Array(cells).map((_, cell) => 3 * (cell + 1)),
    ),
    dataArray('types', new Uint8Array(cells).fill(VTK_TRIANGLE)),
    '</Cells>',
    '</Piece>',
    '</UnstructuredGrid>',
    '</VTKFile>',
    '',
  ].join('\n');
}
