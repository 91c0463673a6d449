// Numbers in a file that may have been saved with decimal commas.
import { numeralValue, refuseLine } from './lines.ts';

/** 1,250 is a thousand and more in one country, and a little over one in the next. */
const mayBeGrouped = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** One file's numbers. Where they have both marks, one that might group thousands is refused, and never guessed at. */
export class DecimalMarks {
  /** The first number with each mark, and the first that is doubtful. */
  readonly #seen = { '.': '', ',': '' };
  readonly #doubtful: Partial<Record<'.' | ',', { field: string; line: number }>> = {};

  /** NaN for what is no number. */
  value(field: string, line: number): number {
    const mark = field.includes(',') ? ',' : field.includes('.') ? '.' : undefined;
    const value = numeralValue(mark === ',' ? field.replace(',', '.') : field);
    if (!mark || Number.isNaN(value)) return value;
    this.#seen[mark] ||= field;
    if (!this.#doubtful[mark] && mayBeGrouped.test(field)) this.#doubtful[mark] = { field, line };
    if (this.#seen['.'] && this.#seen[',']) this.#check();
    return value;
  }

  #check(): void {
    const [doubt, other] = this.#doubtful[',']
      ? [this.#doubtful[','], '.' as const]
      : [this.#doubtful['.'], ',' as const];
    if (!doubt) return;
    const cause = `'${doubt.field}' may have a thousands mark, as the file also has '${this.#seen[other].slice(0, 30)}'.`;
    refuseLine(doubt.line, `${cause} Write all decimals with a point, and no thousands marks.`);
  }
}
