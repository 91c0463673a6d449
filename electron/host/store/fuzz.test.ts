import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { damagedBytes, damagedJson, damagedText, fuzz } from '../../../solver/formats/damage.fixture.ts';
import { parseDesign } from '../../../solver/model/design/parse.ts';
import { readProjectBytes } from './project-file.ts';

const sound = readFileSync(new URL('./fixtures/format-1.fwp', import.meta.url));

function inCopy(work) {
  const database = new Sqlite(sound);
  try {
    return work(database);
  } finally {
    database.close();
  }
}

/** Results may hold numbers that are not finite, such as the level of a null, so only the designs are given back. */
function designsIn(bytes) {
  const { design, runs } = readProjectBytes('a.fwp', bytes);
  return [design, ...runs.map((record) => record.design)].map(parseDesign);
}

fuzz("a project's pages", damagedBytes(sound), designsIn, { runs: 30 });

for (const { id, kind, json } of inCopy((database) =>
  database.prepare('SELECT * FROM documents GROUP BY kind').all(),
)) {
  // With its checksum made right, as someone who means harm would.
  const withDocument = (text) =>
    inCopy((database) => {
      database.prepare('UPDATE documents SET json = ?, checksum = ? WHERE id = ?').run(text, crc32(text), id);
      return database.serialize();
    });
  const read = (text) => designsIn(withDocument(text));
  fuzz(`the syntax of a stored ${kind}`, damagedText(json), read, { runs: 15 });
  fuzz(`the values of a stored ${kind}`, damagedJson(JSON.parse(json)), read, { runs: 25 });
}
