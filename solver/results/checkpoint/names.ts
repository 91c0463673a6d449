// The files that one checkpoint may stand for.
import { type Accuracy, accuracies } from '../../model/design/accuracy.ts';

/** While it is being written. The name is always the same, so that crashes do not pile them up. */
export const partOf = (path: string): string => `${path}.part`;

/** Where one goes that cannot be used. */
export const asideOf = (path: string): string => `${path}.old`;

/** A verification keeps one for each of its further meshes. */
export const meshCheckpointOf = (path: string, accuracy: Accuracy): string => `${path}.${accuracy}`;

export const withMeshes = (path: string): string[] => [path, ...accuracies.map((each) => meshCheckpointOf(path, each))];
