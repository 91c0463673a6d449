// The checkpoints of the windows' runs. They go by the design's hash, so that one is found again whenever that
// design is open, in whatever project.

import { mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { checkpointingSolvers, type SolverId } from '../../../../solver/methods/descriptions.ts';
import { designHash } from '../../../../solver/model/design/hash.ts';
import type { Design } from '../../../../solver/model/design/schema.ts';
import {
  type CheckpointSummary,
  removeCheckpoint,
  summariseCheckpoint,
} from '../../../../solver/results/checkpoint/stored.ts';
import type { CheckpointRequest } from '../../../../solver/results/solver.ts';
import { wherePossible } from '../../../../solver/runtime/durable-file.ts';
import { stateFolder } from '../../system/user-folders.ts';

const usualIntervalSeconds = 60;
/** A shorter run is sooner made again than looked after. */
const leastSeconds = 10;
const maxKept = 8;
const day = 24 * 3600e3;
const lifetimes = { whole: 30 * day, leftover: day };

interface Resumable {
  design: Design;
  solver: SolverId;
}

export class CheckpointStore {
  readonly #folder = join(stateFolder(), 'checkpoints');
  readonly #intervalSeconds = Number(process.env.FIELDWRIGHT_CHECKPOINT_SECONDS) || usualIntervalSeconds;

  /** The first solver's goes by the hash alone. */
  #pathOf({ design, solver }: Resumable): string {
    return join(this.#folder, designHash(design) + (solver === checkpointingSolvers[0] ? '' : `-${solver}`));
  }

  /** For a run that is about to start. If the folder cannot be made, the run says so when it first writes. */
  requestFor(run: Resumable): CheckpointRequest | undefined {
    if (!checkpointingSolvers.includes(run.solver)) return undefined;
    const [path, intervalSeconds] = [this.#pathOf(run), this.#intervalSeconds];
    wherePossible(() => mkdirSync(this.#folder, { recursive: true, mode: 0o700 }));
    wherePossible(() => this.#makeRoom(designHash(run.design)));
    return { path, intervalSeconds, leastSeconds: Math.min(leastSeconds, intervalSeconds) };
  }

  find(run: Resumable): CheckpointSummary | undefined {
    return summariseCheckpoint(this.#pathOf(run));
  }

  discard(run: Resumable): void {
    wherePossible(() => removeCheckpoint(this.#pathOf(run)));
  }

  /** Each may have 4 GiB. Those that hold the least work go first. */
  #makeRoom(wanted: string): void {
    const whole: { path: string; seconds: number }[] = [];
    for (const name of readdirSync(this.#folder).filter((each) => !each.startsWith(wanted))) {
      const path = join(this.#folder, name);
      const lifetime = lifetimes[/\.(part|old)$/.test(name) ? 'leftover' : 'whole'];
      if (Date.now() - statSync(path).mtimeMs > lifetime) rmSync(path);
      else if (!name.includes('.')) whole.push({ path, seconds: summariseCheckpoint(path)?.seconds ?? 0 });
    }
    for (const { path } of whole.sort((a, b) => b.seconds - a.seconds).slice(maxKept - 1)) removeCheckpoint(path);
  }
}
