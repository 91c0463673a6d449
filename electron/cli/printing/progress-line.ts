import type { Progress } from '../../../solver/results/solver.ts';

const logMilliseconds = 5000;

/** Progress on standard error: one line that is redrawn on a terminal, and a line now and then in a log. */
export class ProgressLine {
  readonly #label: string;
  #loggedAt = Number.NEGATIVE_INFINITY;

  constructor(label: string) {
    this.#label = label;
  }

  show({ stage, fraction }: Progress): void {
    const text = `${this.#label} ${String(Math.floor(100 * fraction)).padStart(3)} %  ${stage}`;
    if (process.stderr.isTTY) {
      this.clear();
      process.stderr.write(text.slice(0, (process.stderr.columns || 80) - 1));
    } else if (performance.now() - this.#loggedAt >= logMilliseconds) {
      this.#loggedAt = performance.now();
      console.error(text);
    }
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}
