// The script of the wire solver's worker threads.
import { ldlJob } from '../../../linalg/ldl-job.ts';
import { serveThreadPool } from '../../../runtime/pool-worker.ts';
import { nearJob } from '../wires/wire-coupling.ts';
import { rowJob } from '../wires/wire-rows.ts';

serveThreadPool([nearJob, rowJob, ldlJob]);
