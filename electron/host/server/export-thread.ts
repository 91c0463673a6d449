// The worker thread that writes one export.
import { parentPort, workerData } from 'node:worker_threads';
import { Refusal } from '../../../solver/base/diagnostic.ts';
import { type ExportAnswer, type ExportParameters, exportWithin } from './export-aside.ts';
import { ServedFolders } from './served-folders.ts';

const answer = (given: ExportAnswer) => parentPort?.postMessage(given);

const { roots, request } = workerData as ExportParameters;
const folders = new ServedFolders(roots[0]);
for (const root of roots) folders.add(root);

exportWithin(folders, request).then(
  (written) => answer({ written }),
  (error) => {
    if (!(error instanceof Refusal)) throw error;
    answer({ refused: error.diagnostics });
  },
);
