import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { projectFiles } from './project-files.ts';
import { root } from './run-script.ts';

/** Copies the project's files that match, each to the same path under `folder`. */
export function copyProjectFiles(folder, ...patterns) {
  for (const path of projectFiles(...patterns)) cpSync(join(root, path), join(folder, path));
}
