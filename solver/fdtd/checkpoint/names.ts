// The files that one checkpoint may stand for.
import { existsSync, rmSync } from 'node:fs';
import { type Accuracy, accuracies } from '../../model/schema.ts';

/** While it is being written. The name is always the same, so that crashes do not pile them up. */
export const partOf = (path: string): string => `${path}.part`;

/** Where one goes that cannot be used. */
export const asideOf = (path: string): string => `${path}.old`;

/** A verification keeps one for each of its further meshes. */
export const meshCheckpointOf = (path: string, accuracy: Accuracy): string => `${path}.${accuracy}`;

const withMeshes = (path: string) => [path, ...accuracies.map((accuracy) => meshCheckpointOf(path, accuracy))];

export const hasCheckpoint = (path: string): boolean => existsSync(path);

/** For when a run's results are safe. What was set aside stays. */
export function removeCheckpoint(path: string): void {
  for (const each of withMeshes(path)) {
    rmSync(each, { force: true });
    rmSync(partOf(each), { force: true });
  }
}
