// Compiles the AssemblyScript kernels into a TypeScript module that holds the binary, so that the
// worker, the CLI and the tests all load it the same way, without a fetch or a file read.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const flags = '-O3 --enable simd --runtime stub --noAssert --outFile kernels.wasm'.split(' ');
let binary;
const { error } = await asc.main(['src/numerics/kernels/index.ts', ...flags], {
  stderr: process.stderr,
  writeFile: (_name, contents) => {
    binary = contents;
  },
});
if (error) process.exit(1);

writeFileSync(
  'src/numerics/kernels.generated.ts',
  `// Built from kernels/ by scripts/build-kernels.js.
export const kernelBinary = new Uint8Array([${binary.join(',')}]);
`,
);
