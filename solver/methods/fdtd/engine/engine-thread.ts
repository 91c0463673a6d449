// The script of FDTD's worker threads.
import { serveThreadPool } from '../../../runtime/pool-worker.ts';
import { engineJob } from './engine-job.ts';

serveThreadPool([engineJob]);
