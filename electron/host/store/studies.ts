// A study is one document, and each of its points another, so that a finished point is a small write of its own.
import { z } from 'zod';
import { keyOf, type Study, type StudyPoint } from '../../../solver/study/study.ts';
import { refuse } from '../system/refuse.ts';
import { writeDatabase } from './database.ts';
import type { Documents } from './documents.ts';
import { headSchema, pointSchema } from './study-schemas.ts';

const pointNames = (documents: Documents) => Map.groupBy(documents.names('point'), (name) => name.split('/')[0]);

export function readStudies(documents: Documents, file: string): Study[] {
  const names = pointNames(documents);
  return documents.names('study').map((id) => {
    const head = documents.read('study', id);
    const points = (names.get(id) ?? []).map((name) => documents.read('point', name));
    if (!headSchema.safeParse(head).success || !z.array(pointSchema).safeParse(points).success) {
      refuse(`'${file}' holds a study that this version cannot read. Use a newer Fieldwright.`);
    }
    return { ...(head as Study), points: points as StudyPoint[] };
  });
}

/** Points that are stored already stay. */
function writeStudy(documents: Documents, { points, ...head }: Study): void {
  headSchema.parse(head);
  documents.write('study', head.id, head);
  for (const point of points) {
    pointSchema.parse(point);
    documents.write('point', `${head.id}/${keyOf(point.values)}`, point);
  }
}

function removeStudies(documents: Documents, ids: string[]): void {
  const names = pointNames(documents);
  for (const id of ids) {
    documents.remove('study', id);
    for (const name of names.get(id) ?? []) documents.remove('point', name);
  }
}

/** Any other study is removed. */
export function writeStudies(documents: Documents, studies: readonly Study[]): void {
  removeStudies(
    documents,
    documents.names('study').filter((id) => !studies.some((study) => study.id === id)),
  );
  for (const study of studies) writeStudy(documents, study);
}

/** Leaves all else in the project as it is. Where there is no project yet, it gets the study's design. */
export const addToStudy = (path: string, study: Study): void =>
  writeDatabase(path, (documents, isNew) => {
    if (isNew) documents.write('project', 'main', { design: study.design });
    writeStudy(documents, study);
  });

export const deleteStudy = (path: string, id: string): void =>
  writeDatabase(path, (documents, isNew) =>
    isNew ? refuse(`'${path}' is no longer there. Save the project again.`) : removeStudies(documents, [id]),
  );
