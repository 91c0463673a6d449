// A worker whose "solver" does what the design's name says, so that the pool's handling of each can be tested.
import { errorAt, Refusal } from '../base/diagnostic.ts';
import { serveJobs } from './serve-jobs.ts';

const sleep = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

serveJobs({
  assessDesign({ name }) {
    if (name === 'exit') process.exit(3);
    return { diagnostics: [], plans: [] };
  },
  async solveDesign({ name }, solver, { report, threads }) {
    report({ stage: 'Starting', fraction: 0 });
    if (name === 'chatter') for (let i = 0; i < 10_000; i++) report({ stage: `Step ${i}`, fraction: i / 10_000 });
    if (name === 'refuse') throw new Refusal([errorAt('ports[0]', 'It touches nothing.')]);
    if (name === 'throw') throw new Error('It diverged.');
    if (name === 'exit') process.exit(3);
    if (name === 'hang') sleep(Number.POSITIVE_INFINITY);
    while (name === 'endless') {
      report({ stage: 'Stepping', fraction: 0.5 });
      sleep(5);
    }
    return { solver, stats: { threads }, samples: Float32Array.of(1.5, 2) };
  },
});
