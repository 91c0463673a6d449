// Each folder beside this file is a release: what it stored, programs written against it, and what it answered.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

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
    return readdirSync(this.path(folder)).filter((name) => pattern.test(name));
  }
}

export const releases: Release[] = readdirSync(import.meta.dirname, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => new Release(name));
