import { closest, distance } from 'fastest-levenshtein';

export type Severity = 'error' | 'warning' | 'info';

/** A box in the model, in metres. */
export type Place = Record<'min' | 'max', readonly [number, number, number]>;

export interface Diagnostic {
  severity: Severity;
  /** The cause and the remedy, in whole sentences. */
  message: string;
  /** `objects[2].radius` in a design, `line 12` in a text file, or empty where the whole input is meant. */
  path: string;
  /** Paths of other items that take part in the problem. */
  related?: string[];
  /** Of a warning that casts no doubt on the results, such as one about cost. Any other widens verified errors. */
  sparesResults?: boolean;
  /** Where in the model, for what is smaller than the item at `path`. */
  places?: Place[];
  /** It records detail that a mesh leaves out, or models within a cell or a triangle. */
  isSimplification?: boolean;
}

const withSeverity =
  (severity: Severity) =>
  (path: string, message: string, related?: string[]): Diagnostic => ({
    severity,
    message,
    path,
    ...(related && { related }),
  });

export const errorAt = withSeverity('error');
export const warningAt = withSeverity('warning');
export const infoAt = withSeverity('info');

/** A warning that casts no doubt on the results. */
export const cautionAt = (path: string, message: string, related?: string[]): Diagnostic => ({
  ...warningAt(path, message, related),
  sparesResults: true,
});

/** The most places that one diagnostic holds. Its message gives the whole count. */
const maxPlaces = 200;

export const simplificationAt = (path: string, message: string, places: readonly Place[]): Diagnostic => ({
  ...infoAt(path, message),
  places: places.slice(0, maxPlaces),
  isSimplification: true,
});

export const isError = (diagnostic: Diagnostic): boolean => diagnostic.severity === 'error';

export const describeDiagnostic = ({ path, message }: Diagnostic): string => (path ? `${path}: ${message}` : message);

/** The input cannot be used as it stands. Any other exception means that the work itself failed. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    super(diagnostics.filter(isError).map(describeDiagnostic).join('\n'));
    this.diagnostics = diagnostics;
  }
}

/** Refuses an input as a whole. The message names it. */
export function refuse(message: string): never {
  throw new Refusal([errorAt('', message)]);
}

/** `['objects', 2, 'radius']` as `objects[2].radius`. */
export function formatPath(keys: readonly PropertyKey[]): string {
  return keys.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i > 0 ? '.' : ''}${String(key)}`)).join('');
}

/** The inverse of `formatPath`. */
export function splitPath(path: string): (string | number)[] {
  return [...path.matchAll(/\[(\d+)\]|[^.[\]]+/g)].map(([key, index]) => (index === undefined ? key : Number(index)));
}

/** A sentence that offers the likely name for a misspelt one, or else lists the choices. Empty if there are none. */
export function suggestName(given: string, known: readonly string[]): string {
  if (known.length === 0) return '';
  // Comparing takes the product of the lengths, and a name whose length is far off cannot be the one.
  const lowered = known.map((name) =>
    Math.abs(name.length - given.length) <= 2 && name.length < 100 ? name.toLowerCase() : '',
  );
  const best = closest(given.toLowerCase(), lowered);
  if (best && distance(given.toLowerCase(), best) <= Math.min(2, given.length / 3)) {
    return `Did you mean '${known[lowered.indexOf(best)]}'?`;
  }
  return `Choose from ${known.slice(0, 16).join(', ')}${known.length > 16 ? ', …' : '.'}`;
}
