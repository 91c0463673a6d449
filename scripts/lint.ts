// `npm run lint [-- BIOME-OPTION...]`: Biome's checks, on the project's files alone.
import { projectFiles, tellUntracked } from './project-files.ts';
import { commandOf, runScript } from './run-script.ts';

/** Of the paths on one command line, each with quotes and a space. Windows takes 32,767 characters in all. */
const maxLength = 30_000;

function batchesOf(paths: string[]): string[][] {
  const batches: string[][] = [];
  let length = Infinity;
  for (const path of paths) {
    if (length + path.length + 3 > maxLength) {
      batches.push([]);
      length = 0;
    }
    batches[batches.length - 1].push(path);
    length += path.length + 3;
  }
  return batches;
}

tellUntracked();
const options = [
  '--error-on-warnings',
  '--files-ignore-unknown=true',
  '--no-errors-on-unmatched',
  ...process.argv.slice(2),
];
for (const paths of batchesOf(projectFiles())) {
  const status = await runScript([commandOf('@biomejs/biome', 'biome'), 'check', ...options, ...paths], 'stdout');
  if (status !== 0) process.exitCode = status;
}
