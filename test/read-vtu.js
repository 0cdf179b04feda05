import { inflateSync } from 'node:zlib';

const TYPES = { Float32: Float32Array, Int32: Int32Array, UInt8: Uint8Array };
/** Four 32-bit numbers, in base64. */
const HEADER_LETTERS = 24;

/** The arrays of a VTU file by name: numbers, or rows of them where there are several components. */
export function readVtu(text) {
  const arrays = [...text.matchAll(/<DataArray ([^>]*)>([^<]*)</g)].map(([, tag, body]) => {
    const attribute = (name) => new RegExp(`${name}="(\\w+)"`).exec(tag)?.[1];
    if (attribute('format') === 'ascii') return [attribute('Name'), [Number(body)]];
    const [header, packed] = [body.slice(0, HEADER_LETTERS), body.slice(HEADER_LETTERS)].map((part) =>
      Buffer.from(part, 'base64'),
    );
    const bytes = Uint8Array.from(inflateSync(packed));
    const sizes = [0, 4, 8, 12].map((offset) => header.readUInt32LE(offset));
    if (sizes.join() !== [1, bytes.length, bytes.length, packed.length].join()) throw new Error(`bad header in ${tag}`);
    const values = Array.from(new TYPES[attribute('type')](bytes.buffer));
    const width = Number(attribute('NumberOfComponents') ?? 1);
    const rows = () =>
      Array.from({ length: values.length / width }, (_, i) => values.slice(i * width, (i + 1) * width));
    return [attribute('Name'), width > 1 ? rows() : values];
  });
  return Object.fromEntries(arrays);
}
