// The worker thread that reads STEP files, one for each message.
import { parentPort } from 'node:worker_threads';
import { type Diagnostic, Refusal } from '../../../base/diagnostic.ts';
import '../../../runtime/node-20.ts';
import { readStepFile, type StepFile } from './step-bodies.ts';

export type StepAnswer = StepFile | { refused: Diagnostic[] };

const answer = (given: StepAnswer) => parentPort?.postMessage(given);

parentPort?.on('message', (bytes: Uint8Array) =>
  readStepFile(bytes).then(answer, (error) => {
    if (!(error instanceof Refusal)) throw error;
    answer({ refused: error.diagnostics });
  }),
);
