// The files that windows have opened and saved. The list is a convenience, so no fault in it is an error.
import { mkdirSync, readFileSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { RecentFile } from '../../../renderer/protocol/host.ts';
import { writeFile } from '../system/disk.ts';
import { configurationFolder } from '../system/user-folders.ts';

const maxFiles = 12;
/** A network drive that is away may take minutes to say so. */
const timeoutMs = 1000;

const listSchema = z.array(z.object({ path: z.string(), usedAt: z.iso.datetime() }));

const isThere = (path: string): Promise<boolean> =>
  Promise.race([
    stat(path).then(
      (stats) => stats.isFile(),
      () => false,
    ),
    sleep(timeoutMs, false, { ref: false }),
  ]);

/** It is read anew each time, since other windows and processes share it. */
export class RecentFiles {
  readonly #folder = configurationFolder();
  readonly path = join(this.#folder, 'recent-files.json');

  /** Latest first. One that is missing now stays on the disk's list, as its drive may come back. */
  async list(): Promise<RecentFile[]> {
    const files = this.#read();
    const found = await Promise.all(files.map(({ path }) => isThere(path)));
    return files.filter((_, i) => found[i]);
  }

  has(path: string): boolean {
    return this.#read().some((file) => file.path === path);
  }

  add(path: string): void {
    const others = this.#read().filter((file) => file.path !== path);
    this.#write([{ path, usedAt: new Date().toISOString() }, ...others].slice(0, maxFiles));
  }

  clear(): void {
    this.#write([]);
  }

  #read(): RecentFile[] {
    try {
      return listSchema.parse(JSON.parse(readFileSync(this.path, 'utf8')));
    } catch {
      return [];
    }
  }

  #write(files: RecentFile[]): void {
    try {
      mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
      writeFile(this.path, `${JSON.stringify(files, undefined, 2)}\n`);
    } catch (error) {
      console.error(`The list of recent files was not updated. ${(error as Error).message}`);
    }
  }
}
