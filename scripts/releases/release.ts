// Each folder beside this file is a release: what it stored, programs written against it, and what it answered.

import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { projectFiles, releaseSamples } from '../project-files.ts';

export class Release {
  readonly name: string;

  constructor(name: string) {
    this.name = name;
  }

  path(...parts: string[]): string {
    return join(import.meta.dirname, this.name, ...parts);
  }

  text(...parts: string[]): string {
    return readFileSync(this.path(...parts), 'utf8');
  }

  json<T>(...parts: string[]): T {
    return JSON.parse(this.text(...parts));
  }

  /** The names of the files in one of its folders that match `pattern`. */
  files(folder: string, pattern: RegExp): string[] {
    return projectFiles(`scripts/releases/${this.name}/${folder}/*`)
      .map((path) => basename(path))
      .filter((name) => pattern.test(name));
  }
}

const names = new Set(projectFiles(releaseSamples).map((path) => path.split('/')[2]));

export const releases: Release[] = [...names].map((name) => new Release(name));
