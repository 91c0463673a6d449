// What those who ask for a checkpoint can do with it between runs.
import { rmSync } from 'node:fs';
import { CheckpointReader } from './file.ts';
import { partOf, withMeshes } from './names.ts';

/** The first value in any method's checkpoint has at least this. */
export interface CheckpointHeader {
  /** Of solving so far. */
  seconds: number;
}

export interface CheckpointSummary {
  /** Of stepping, which a resumed run is spared. */
  seconds: number;
  /** A verification has gone on to its further meshes. */
  verifies: boolean;
}

/** Undefined where there is no file, or it is no checkpoint. */
function peek<T>(path: string, read: (reader: CheckpointReader) => T): T | undefined {
  let reader: CheckpointReader | undefined;
  try {
    reader = new CheckpointReader(path);
    return read(reader);
  } catch {
    return undefined;
  } finally {
    reader?.close();
  }
}

/** A quick look, without the checksum, which only a run tests. */
export function summariseCheckpoint(path: string): CheckpointSummary | undefined {
  const [own, ...others] = withMeshes(path).map((each) =>
    peek(each, (reader) => (reader.values(1)[0] as CheckpointHeader).seconds),
  );
  if (typeof own !== 'number') return undefined;
  const further = others.filter((seconds) => typeof seconds === 'number');
  return { seconds: further.reduce((sum, seconds) => sum + seconds, own), verifies: further.length > 0 };
}

/** For when a run's results are safe. What was set aside stays, and so does any file that is no checkpoint. */
export function removeCheckpoint(path: string): void {
  for (const each of withMeshes(path).flatMap((whole) => [whole, partOf(whole)])) {
    if (peek(each, () => true)) rmSync(each, { force: true });
  }
}
