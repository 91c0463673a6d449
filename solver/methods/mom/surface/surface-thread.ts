// The script of the surface solver's worker threads.
import { ldlJob } from '../../../linalg/ldl-job.ts';
import { serveThreadPool } from '../../../runtime/pool-worker.ts';
import { nearPairsJob } from './basis/near-pairs.ts';
import { multiplyJob } from './matrix/block-products.ts';
import { compressJob, preconditionerJob } from './matrix/compressed-blocks.ts';
import { fillJob } from './matrix/dense-fill.ts';

serveThreadPool([nearPairsJob, fillJob, ldlJob, compressJob, preconditionerJob, multiplyJob]);
