import { crc32 } from 'node:zlib';
import type { Database } from 'better-sqlite3';
import { Damage, decodeDocument, encodeDocument } from './document-codec.ts';

export type DocumentKind = 'project' | 'run' | 'study' | 'point';

/** Far below SQLite's limit on one blob, and small enough to read a part of an array cheaply. */
const chunkBytes = 2 ** 20;

interface Row {
  id: number;
  json: string;
  checksum: number;
}

/** The named documents in an open project file. */
export class Documents {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  /** In the order in which they were first stored. */
  names(kind: DocumentKind): string[] {
    const query = this.#database.prepare<[string], string>('SELECT name FROM documents WHERE kind = ? ORDER BY id');
    return query.pluck().all(kind);
  }

  read(kind: DocumentKind, name: string): unknown {
    const row = this.#row(kind, name);
    if (!row) throw new Damage(`its ${kind} is missing`);
    if (crc32(row.json) !== row.checksum) throw new Damage(`a ${kind} fails its checksum`);
    const chunks = this.#database
      .prepare<[number, number], Buffer>('SELECT bytes FROM chunks WHERE document = ? AND array = ? ORDER BY position')
      .pluck();
    return decodeDocument(row.json, (index) => new Uint8Array(Buffer.concat(chunks.all(row.id, index))));
  }

  /** A document that has not changed is not written again. */
  write(kind: DocumentKind, name: string, document: unknown): void {
    const { json, arrays } = encodeDocument(document);
    const old = this.#row(kind, name);
    if (old?.json === json) return;
    this.remove(kind, name);
    const { lastInsertRowid: id } = this.#database
      .prepare('INSERT INTO documents VALUES (?, ?, ?, ?, ?)')
      .run(old?.id ?? null, kind, name, json, crc32(json));
    const insert = this.#database.prepare('INSERT INTO chunks VALUES (?, ?, ?, ?)');
    for (const [index, bytes] of arrays.entries()) {
      for (let position = 0; position < bytes.length; position += chunkBytes) {
        insert.run(id, index, position, bytes.subarray(position, position + chunkBytes));
      }
    }
  }

  remove(kind: DocumentKind, name: string): void {
    this.#database.prepare('DELETE FROM documents WHERE kind = ? AND name = ?').run(kind, name);
  }

  #row(kind: DocumentKind, name: string): Row | undefined {
    return this.#database
      .prepare<[string, string], Row>('SELECT id, json, checksum FROM documents WHERE kind = ? AND name = ?')
      .get(kind, name);
  }
}
