import { z } from 'zod';
import type { Project } from '../../../renderer/protocol/host.ts';
import { solverIds } from '../../../solver/methods/descriptions.ts';
import { parseDesign } from '../../../solver/model/design/parse.ts';
import { designSchema } from '../../../solver/model/design/schema.ts';
import type { RunRecord } from '../../../solver/results/run.ts';
import { checkWritable } from '../system/disk.ts';
import { refuse } from '../system/refuse.ts';
import { holdsData, readDatabase, readDatabaseBytes, writeDatabase } from './database.ts';
import type { Documents } from './documents.ts';
import { readStudies, writeStudies } from './studies.ts';

const mainSchema = z.looseObject({
  design: designSchema,
  draftText: z.string().optional(),
  script: z.string().optional(),
});

const list = z.array(z.unknown());
const corner = z.array(z.custom((value) => typeof value === 'number')).length(3);
const places = z.array(z.object({ min: corner, max: corner }));
const recordSchema = z.looseObject({
  id: z.string(),
  name: z.string().optional(),
  finishedAt: z.string(),
  version: z.string(),
  design: designSchema,
  run: z.looseObject({
    solver: z.enum([...solverIds, 'touchstone']),
    frequencies: list,
    ports: list,
    s: list,
    farField: list,
    currents: list,
    stats: z.looseObject({}),
    diagnostics: z.array(z.looseObject({ places: places.optional() })),
  }),
});

function readFrom(documents: Documents, name: string): Project {
  /** The checksums have passed, so what is not understood was written by a later version. */
  function understood<T>(schema: z.ZodType, document: unknown): T {
    if (schema.safeParse(document).success) return document as T;
    return refuse(`'${name}' holds a design or results that this version cannot read. Use a newer Fieldwright.`);
  }
  const studies = readStudies(documents, name);
  return {
    ...(studies.length > 0 && { studies }),
    ...understood<Omit<Project, 'runs'>>(mainSchema, documents.read('project', 'main')),
    runs: documents.names('run').map((id) => understood<RunRecord>(recordSchema, documents.read('run', id))),
  };
}

/** Like all that follows, it throws a `Refusal` for a file that is not a sound project, and leaves that as it is. */
export const readProject = (path: string): Project => readDatabase(path, (documents) => readFrom(documents, path));

export const readProjectBytes = (name: string, bytes: Uint8Array): Project =>
  readDatabaseBytes(name, bytes, (documents) => readFrom(documents, name));

/** Refuses now what `updateProject` would refuse later. */
export function checkProjectTarget(path: string): void {
  checkWritable(path);
  if (holdsData(path)) readProject(path);
}

/**
 * Saves what `change` makes of the project at `path`, or of none if there is no file yet. The file is locked from
 * reading to writing, so that what another process saves meanwhile is not lost.
 */
export function updateProject(path: string, change: (stored?: Project) => Project): void {
  writeDatabase(path, (documents, isNew) => {
    const before = isNew ? undefined : readFrom(documents, path);
    // A change that does not speak of the script or the studies keeps them.
    const { runs, studies, ...main } = { script: before?.script, ...change(before) };
    // A file that could not be opened again is worse than a save that fails.
    parseDesign(main.design);
    for (const record of runs) recordSchema.parse(record);

    documents.write('project', 'main', main);
    if (studies) writeStudies(documents, studies);
    const stored = documents.names('run');
    const kept = stored.filter((id) => runs.some((record) => record.id === id));
    // Runs come back in the order of storing, so those from the first one out of place are stored anew.
    const outOfPlace = kept.findIndex((id, i) => runs[i].id !== id);
    const inPlace = new Set(outOfPlace < 0 ? kept : kept.slice(0, outOfPlace));
    for (const id of stored) if (!inPlace.has(id)) documents.remove('run', id);
    for (const record of runs) documents.write('run', record.id, record);
  });
}
