// What a command prints: diagnostics on standard error as they arise, then its results on standard output.

import { type Diagnostic, describeDiagnostic, isError } from '../../../solver/base/diagnostic.ts';
import { describePlaces } from '../../../solver/base/places.ts';
import type { LengthUnit } from '../../../solver/base/units.ts';
import { labelOf } from '../../../solver/methods/descriptions.ts';
import type { RunSource } from '../../../solver/results/run.ts';

export const exitStatus = { done: 0, failed: 1, refused: 2 } as const;

type Listed = Omit<Diagnostic, 'related' | 'sparesResults'> & { solver?: RunSource; configuration?: string };

/** What diagnostics are about. Their places are printed in `unit`. */
interface Subject {
  solver?: RunSource;
  configuration?: string;
  unit?: LengthUnit;
}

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
  tell(diagnostics: Diagnostic[], { solver, configuration, unit = 'm' }: Subject = {}): void {
    const located = diagnostics.map((own) => (own.path ? this.locate(own) : own));
    for (const { severity, message, path, places, isSimplification } of located) {
      const text = describeDiagnostic({ severity, message, path });
      if (this.#diagnostics.has(text) || this.#diagnostics.has(`${solver} ${text}`)) continue;
      const listed = { severity, message, path, places, isSimplification, solver, configuration };
      this.#diagnostics.set(solver ? `${solver} ${text}` : text, listed);
      const owner = [solver && labelOf(solver), configuration].filter(Boolean).join(', ');
      const where = describePlaces(places, unit);
      console.error(printable(`${severity}${owner && ` (${owner})`}: ${text}${where && `\n  ${where}`}`));
    }
  }

  /** Once for each command. */
  finish(runs: object[] = [], summary = '', more: object = {}): void {
    if (this.#json) console.log(JSON.stringify({ runs, ...more, diagnostics: [...this.#diagnostics.values()] }));
    else if (summary) console.log(printable(summary));
  }
}
