// All that is known of a sweep on a cluster, on the file system that its nodes share.
//
//   study.json                    the sweep, without its points
//   journal/N/entry.json          step N: a job array, or an end. Only the last step is in force
//   journal/N/started/I           a task has begun the array's point I
//   journal/N/results/I           and this is the point
//   logs/N-T.log                  what the array's task T printed
//
// Every file appears whole, by renaming, and none changes. Of two processes that add the same step, one wins, so
// there are no locks. Folders are listed before a name in them is tried, as NFS remembers names that were missing.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, parse, resolve } from 'node:path';
import type { SlurmSettings } from '../../../solver/study/slurm-settings.ts';
import { keyOf, type StudyPoint, type Sweep } from '../../../solver/study/study.ts';
import { decodeDocument, encodeDocument } from '../store/document-codec.ts';
import { pointSchema } from '../store/study-schemas.ts';
import { onDisk, realLocation, writeFile } from '../system/disk.ts';
import { refuse } from '../system/refuse.ts';
import type { JobHandle } from './slurm.ts';

export interface PlannedPoint {
  values: number[];
  /** How often it has failed, or died with no cause outside itself. */
  failures?: number;
  /** How often the cluster has taken its task away. */
  mishaps?: number;
}

interface Step {
  /** From 1. */
  number: number;
  settings: SlurmSettings;
  /** The points that are not tried again, since the last end. */
  givenUp: StudyPoint[];
}

export interface JobArray extends Step, JobHandle {
  kind: 'array';
  cluster: string;
  /** In milliseconds since 1970. */
  plannedAt: number;
  /** The most that the solver expects a point to need. */
  estimatedBytes: number;
  /** To ask for where the settings name no memory. */
  megabytes?: number;
  pointsPerTask: number;
  points: PlannedPoint[];
}

export interface End extends Step {
  kind: 'finished' | 'cancelled' | 'refused';
}

export type Entry = JobArray | End;

export const taskCount = ({ points, pointsPerTask }: JobArray): number => Math.ceil(points.length / pointsPerTask);

/** As indices into the array's points, in the order of solving. */
export function pointsOfTask({ points, pointsPerTask }: JobArray, task: number): number[] {
  const first = task * pointsPerTask;
  return Array.from({ length: Math.max(0, Math.min(pointsPerTask, points.length - first)) }, (_, i) => first + i);
}

/** The names in a folder that are numbers, in order. */
function numbersIn(folder: string): number[] {
  const names = existsSync(folder) ? onDisk('read', folder, () => readdirSync(folder)) : [];
  return names
    .filter((name) => /^\d+$/.test(name))
    .map(Number)
    .sort((a, b) => a - b);
}

const encode = (document: unknown) => encodeDocument(document).json;
const decode = (path: string) => decodeDocument(readFileSync(path, 'utf8'), () => new Uint8Array());

export class WorkFolder {
  readonly path: string;

  constructor(path: string) {
    this.path = path;
  }

  create(study: Sweep): void {
    for (const name of ['journal', 'logs']) {
      onDisk('write', this.path, () => mkdirSync(join(this.path, name), { recursive: true }));
    }
    const path = join(this.path, 'study.json');
    if (!existsSync(path)) writeFile(path, encode({ ...study, points: [] }));
  }

  study = (): Sweep => this.#read(join(this.path, 'study.json'));
  steps = (): number[] => numbersIn(join(this.path, 'journal'));
  folderOf = (number: number): string => join(this.path, 'journal', String(number));
  entry = (number: number): Entry => this.#read(join(this.folderOf(number), 'entry.json'));
  logOf = ({ number }: JobArray, task: number): string => join(this.path, 'logs', `${number}-${task}.log`);
  isInForce = ({ number }: Entry): boolean => this.steps().at(-1) === number;

  latest(): Entry | undefined {
    const number = this.steps().at(-1);
    return number === undefined ? undefined : this.entry(number);
  }

  /** Gives false if another process has taken the step first. */
  append(entry: Entry): boolean {
    const target = this.folderOf(entry.number);
    return onDisk('write', this.path, () => {
      const scratch = mkdtempSync(join(dirname(target), '.new-'));
      // A temporary folder is private, and the step should be as open as the rest.
      const draft = join(scratch, 'step');
      try {
        for (const name of ['started', 'results']) mkdirSync(join(draft, name), { recursive: true });
        writeFileSync(join(draft, 'entry.json'), encode(entry), { flush: true });
        renameSync(draft, target);
        return true;
      } catch (error) {
        if (this.steps().includes(entry.number)) return false;
        throw error;
      } finally {
        rmSync(scratch, { recursive: true, force: true });
      }
    });
  }

  started = ({ number }: Entry): number[] => numbersIn(join(this.folderOf(number), 'started'));
  finished = ({ number }: Entry): number[] => numbersIn(join(this.folderOf(number), 'results'));

  markStarted({ number }: JobArray, index: number): void {
    const path = join(this.folderOf(number), 'started', String(index));
    onDisk('write', path, () => writeFileSync(path, ''));
  }

  saveResult({ number }: JobArray, index: number, point: StudyPoint): void {
    writeFile(join(this.folderOf(number), 'results', String(index)), encode(point));
  }

  /** Nothing for a file that cannot be read yet, or is not the point that it should be. */
  result({ number, points }: JobArray, index: number): StudyPoint | undefined {
    try {
      const point = decode(join(this.folderOf(number), 'results', String(index))) as StudyPoint;
      return pointSchema.safeParse(point).success && keyOf(point.values) === keyOf(points[index].values)
        ? point
        : undefined;
    } catch {
      return undefined;
    }
  }

  arrays = (): JobArray[] =>
    this.steps()
      .map(this.entry)
      .filter((entry) => entry.kind === 'array');

  /** Every point that any array has solved or refused, but for those whose keys are `known`. */
  settledPoints(known: { has(key: string): boolean }): StudyPoint[] {
    const points = this.arrays().flatMap((array) =>
      this.finished(array)
        .filter((index) => !known.has(keyOf(array.points[index]?.values ?? [])))
        .flatMap((index) => this.result(array, index) ?? []),
    );
    return points.filter(({ status }) => status !== 'failed');
  }

  #read<T>(path: string): T {
    try {
      return onDisk('read', path, () => decode(path) as T);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      return refuse(`'${path}' is damaged. Cancel the sweep's job with scancel, and delete '${this.path}'.`);
    }
  }
}

function usualPlace(project: string, studyId: string): string {
  if (!/^\w+$/.test(studyId)) refuse(`'${studyId}' is not the id of a study.`);
  const { dir, name } = parse(realLocation(project));
  return join(dir, `${name}-slurm`, studyId);
}

const signpostOf = (project: string, studyId: string) => `${usualPlace(project, studyId)}.path`;

/** Beside the project, unless a signpost there leads to the sweep's folder elsewhere. It need not exist. */
export function workFolderOf(project: string, studyId: string): WorkFolder {
  const signpost = signpostOf(project, studyId);
  const elsewhere = existsSync(signpost) && onDisk('read', signpost, () => readFileSync(signpost, 'utf8'));
  const isThere = elsewhere && basename(elsewhere).endsWith(studyId) && existsSync(join(elsewhere, 'study.json'));
  return new WorkFolder(isThere ? elsewhere : usualPlace(project, studyId));
}

/** Makes a folder for the sweep within `parent`, where later commands will find it. */
export function placeWorkFolder(project: string, study: Sweep, parent: string): WorkFolder {
  const folder = new WorkFolder(resolve(parent, `${parse(project).name}-${study.id}`));
  const signpost = signpostOf(project, study.id);
  folder.create(study);
  onDisk('write', signpost, () => mkdirSync(dirname(signpost), { recursive: true }));
  writeFile(signpost, folder.path);
  return folder;
}
