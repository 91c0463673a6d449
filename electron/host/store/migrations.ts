import type { Database } from 'better-sqlite3';

/** "FWPR" */
export const applicationId = 0x46575052;

/**
 * Entry n takes a file from format n to n + 1. Released entries never change, not even in their spacing: a file is
 * recognised by the text of its schema. Each format keeps a fixture beside the tests.
 */
const migrations = [
  `CREATE TABLE documents (
    id INTEGER PRIMARY KEY,
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    json TEXT NOT NULL,
    checksum INTEGER NOT NULL,
    UNIQUE (kind, name)
  ) STRICT;
  CREATE TABLE chunks (
    document INTEGER NOT NULL REFERENCES documents ON DELETE CASCADE,
    array INTEGER NOT NULL,
    position INTEGER NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (document, array, position)
  ) STRICT;`,
];

export const currentFormat = migrations.length;

export const formatOf = (database: Database): number => database.pragma('user_version', { simple: true }) as number;

/** In one transaction. An empty database has format 0. */
export function migrate(database: Database, format = currentFormat): void {
  const steps = migrations.slice(formatOf(database), format);
  if (steps.length === 0) return;
  database.transaction(() => {
    for (const step of steps) database.exec(step);
    database.pragma(`application_id = ${applicationId}`);
    database.pragma(`user_version = ${format}`);
  })();
}
