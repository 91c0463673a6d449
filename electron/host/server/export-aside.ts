// A report takes seconds to lay out. On the host's own thread it would hold up progress, Stop and every other call.
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Host } from '../../../renderer/protocol/host.ts';
import { type Diagnostic, Refusal } from '../../../solver/base/diagnostic.ts';
import { exportFile } from '../files/export.ts';
import type { ServedFolders } from './served-folders.ts';

type Request = Parameters<Host['exportFile']>;

export interface ExportParameters {
  roots: string[];
  request: Request;
}

export type ExportAnswer = { written: string[] } | { refused: Diagnostic[] };

const slowFormats = /\.(html?|pdf|gif)$/i;

export const exportWithin = (folders: ServedFolders, [path, design, runs, options]: Request): Promise<string[]> =>
  exportFile(folders.admit(path), design, runs, options, (each) => folders.admit(each));

/** On a thread of its own, where that is worth its start. */
export async function exportAside(folders: ServedFolders, request: Request): Promise<string[]> {
  if (!slowFormats.test(folders.admit(request[0]))) return exportWithin(folders, request);
  const workerData: ExportParameters = { roots: folders.roots, request };
  const worker = new Worker(new URL(`./export-thread${extname(import.meta.url)}`, import.meta.url), { workerData });
  const answer = await new Promise<ExportAnswer>((resolve, reject) => {
    worker.on('message', resolve).on('error', reject);
    worker.on('exit', (code) => reject(new Error(`The export's thread ended early, with code ${code}.`)));
  }).finally(() => worker.terminate());
  if ('refused' in answer) throw new Refusal(answer.refused);
  return answer.written;
}
