// What a command prints: diagnostics on standard error as they arise, then its results on standard output.
import { type Diagnostic, describeDiagnostic, isError } from '../../../solver/base/diagnostic.ts';
import { labelOf } from '../../../solver/methods/descriptions.ts';
import type { RunSource } from '../../../solver/results/run.ts';

export const exitStatus = { done: 0, failed: 1, refused: 2 } as const;

type Listed = Pick<Diagnostic, 'severity' | 'message' | 'path'> & { solver?: RunSource; configuration?: string };

/** Names come from files, and a control character in one could command the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

export class Output {
  /** Restates a diagnostic in terms of the input file. */
  locate = (diagnostic: Diagnostic): Diagnostic => diagnostic;
  readonly #json: boolean;
  readonly #diagnostics = new Map<string, Listed>();

  constructor(json: boolean) {
    this.#json = json;
  }

  get hasError(): boolean {
    return [...this.#diagnostics.values()].some(isError);
  }

  /** Each is told once, though a run repeats those of its plan. One without a path gets no line: it may be of an output. */
  tell(diagnostics: Diagnostic[], solver?: RunSource, configuration?: string): void {
    for (const { severity, message, path } of diagnostics.map((own) => (own.path ? this.locate(own) : own))) {
      const text = describeDiagnostic({ severity, message, path });
      if (this.#diagnostics.has(text) || this.#diagnostics.has(`${solver} ${text}`)) continue;
      this.#diagnostics.set(solver ? `${solver} ${text}` : text, { severity, message, path, solver, configuration });
      const owner = [solver && labelOf(solver), configuration].filter(Boolean).join(', ');
      console.error(printable(`${severity}${owner && ` (${owner})`}: ${text}`));
    }
  }

  /** Once for each command. */
  finish(runs: object[] = [], summary = '', more: object = {}): void {
    if (this.#json) console.log(JSON.stringify({ runs, ...more, diagnostics: [...this.#diagnostics.values()] }));
    else if (summary) console.log(printable(summary));
  }
}
