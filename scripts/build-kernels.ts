// Compiles each AssemblyScript entry point, solver/**/kernels/NAME.main.as.ts, to dist/kernels/NAME.wasm.
// With arguments, compiles only the kernels so named.
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';
import { projectFiles } from './project-files.ts';

const root = fileURLToPath(new URL('..', import.meta.url));
const wanted = process.argv.slice(2);

// Kernels have no heap, data segment or runtime: the caller lays out one shared memory and passes addresses.
const flags = [
  ...['--baseDir', root, '-O3', '--noAssert', '--runtime', 'stub', '--use', 'abort='],
  ...['--enable', 'simd,relaxed-simd,threads', '--importMemory', '--noExportMemory', '--sharedMemory'],
  ...['--initialMemory', '1', '--maximumMemory', '65536'],
];

for (const entry of projectFiles('solver/**/kernels/*.main.as.ts')) {
  const name = basename(entry, '.main.as.ts');
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  const { error, stderr } = await asc.main([entry, '--outFile', `dist/kernels/${name}.wasm`, ...flags]);
  if (error) {
    console.error(stderr.toString());
    process.exit(1);
  }
}
