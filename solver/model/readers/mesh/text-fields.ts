import { errorAt, Refusal } from '../../../base/diagnostic.ts';
import { limits } from '../../../base/limits.ts';
import { DecimalMarks } from '../decimal-marks.ts';
import { linePath } from '../lines.ts';

export const refusal = (message: string, line?: number): Refusal =>
  new Refusal([errorAt(line === undefined ? '' : linePath(line), message)]);

export function checkTriangleCount(count: number, line?: number): void {
  if (count <= limits.mesh.triangles) return;
  throw refusal(
    `It has ${count} triangles or more, and the limit is ${limits.mesh.triangles}. Export it coarser.`,
    line,
  );
}

/** The vertices of a text file. Some exporters write the decimal comma of their locale. */
export class Vertices {
  readonly coordinates: number[] = [];
  readonly #marks = new DecimalMarks();

  get count(): number {
    return this.coordinates.length / 3;
  }

  /** From the three coordinates that follow a line's keyword. */
  add(words: readonly string[], line: number): void {
    if (words.length < 4) throw refusal(`'${words[0]}' needs three coordinates. Export the file again.`, line);
    checkTriangleCount(Math.floor(this.count / 3) + 1, line);
    for (const word of words.slice(1, 4)) {
      const value = this.#marks.value(word, line);
      if (Number.isNaN(value)) throw refusal(`'${word.slice(0, 30)}' is not a number. Export the file again.`, line);
      // STL's own range, within which areas and volumes are finite.
      if (!Number.isFinite(Math.fround(value)))
        throw refusal(`'${word.slice(0, 30)}' is too large for a coordinate. Export the file again.`, line);
      this.coordinates.push(value);
    }
  }
}
