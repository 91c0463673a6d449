// From a script in TypeScript to the design that it makes.

import { transform } from 'sucrase';
import { describeDiagnostic, Refusal, suggestName } from '../base/diagnostic.ts';
import { limits } from '../base/limits.ts';
import { metresPer } from '../base/units.ts';
import { evaluate } from '../model/design/expression.ts';
import { overrideDesign } from '../model/design/override.ts';
import { resolveParameters } from '../model/design/parameters.ts';
import { parseDesign } from '../model/design/parse.ts';
import type { Design, Quantity } from '../model/design/schema.ts';
import { fromBase64 } from '../model/readers/base64.ts';
import { type DesignSource, locateInSource } from '../model/readers/design-source.ts';
import { embeddedParts, statedUnit } from '../model/readers/mesh/embed.ts';
import { type MeshObject, partTree } from '../model/readers/mesh/part-tree.ts';
import { designFromTemplate } from '../templates/templates.ts';
import type { Services } from './api.ts';
import { itemKinds } from './item-kinds.ts';
import { lineIn, refuseAt, runInSandbox, withinTime } from './sandbox.ts';

export interface ScriptOptions {
  /** Takes each line that the script prints. */
  print?(text: string): void;
  /** Values that win over those which the script gives to these parameters. */
  set?: Record<string, Quantity>;
  /** How long it may run. */
  seconds?: number;
}

/** Where `add.parts` names a file that the design lacks, the script ends. It can be run again with that file. */
export type ScriptSource = DesignSource & { wantedFile?: string };

const longestLinePrinted = 2000;

/** Each line stays where it was. */
function toJavaScript(source: string, complaint?: string): string {
  try {
    return transform(source, { transforms: ['typescript', 'imports'], disableESTransforms: true }).code;
  } catch (error) {
    const { loc, message } = error as Error & { loc?: { line: number } };
    const cause = error instanceof RangeError ? 'it is nested too deeply' : message.replace(/ \(\d+:\d+\)$/, '');
    return refuseAt(loc?.line, complaint ?? `This is not valid TypeScript: ${cause}.`);
  }
}

/**
 * An error in an async function would go unseen, and leave half a design. A character that the language lacks,
 * put in the keyword's place, tells code from comments and strings.
 */
function refuseAsync(source: string): void {
  const marked = source.replace(/\basync(?=\s*[(<*]|\s+[\w$])/g, '¬');
  if (marked !== source) toJavaScript(marked, "A script has nothing to wait for. Remove 'async' and 'await'.");
}

/** As a bare number in the design would mean it. */
function valueIn(design: Design, quantity: Quantity): number {
  const { scope, diagnostics } = resolveParameters(design);
  try {
    const { value, powers } = evaluate(quantity, scope);
    return powers.slice(1).every((power) => power === 0) ? value / metresPer[scope.unit] ** powers[0] : value;
  } catch (error) {
    throw diagnostics.length > 0 ? new Refusal(diagnostics) : error;
  }
}

function quantityFrom(value: unknown): Quantity {
  if (typeof value === 'number' || typeof value === 'string') return value;
  throw new Error(`Expected a number or an expression, not ${JSON.stringify(value ?? 'nothing')}.`);
}

function treeOfFile(design: Design, given: unknown, taken: unknown[], want: (file: string) => void) {
  const [whole] = parseDesign({ format: 1, objects: [given] }).objects as MeshObject[];
  const { files = {} } = design;
  if (!Object.hasOwn(files, whole.file)) want(whole.file);
  const paths = embeddedParts(design, whole.file).map(({ path }) => path);
  const unit = statedUnit(fromBase64(files[whole.file])) ?? whole.unit;
  return partTree({ ...whole, unit }, paths, taken.map(String));
}

function servicesFor({ print, set }: ScriptOptions, design: Design, want: (file: string) => void): Services {
  let printed = 0;
  return {
    print(text) {
      if (++printed <= limits.script.linesPrinted)
        print?.(text.replace(new RegExp(`(.{${longestLinePrinted}}).+`, 's'), '$1…'));
      else if (printed === limits.script.linesPrinted + 1)
        print?.(`Only the first ${limits.script.linesPrinted} lines are shown.`);
    },
    evaluate: (quantity, scope) => valueIn(parseDesign({ format: 1, ...scope }), quantityFrom(quantity)),
    template: (name, frequency) => designFromTemplate(String(name), set?.f ?? quantityFrom(frequency)),
    suggestName,
    partTree: (whole, taken) => treeOfFile(design, whole, taken, want),
  };
}

function checked(made: unknown, sourceLines: Record<string, number>): Design {
  try {
    return parseDesign(made);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // Without this entry, a fault that has no line would be put at the first object's.
    const { 'objects[0]': _, ...others } = sourceLines;
    throw new Refusal(
      error.diagnostics.map((found) => {
        const { path } = locateInSource(found, found.path.startsWith('objects[0]') ? sourceLines : others);
        return path === found.path ? found : { ...found, path, message: describeDiagnostic(found) };
      }),
    );
  }
}

/** Like `runScript`, with the line that made each part of the design. */
export async function readScript(
  source: string,
  design: Design = { format: 1 },
  options: ScriptOptions & { asksForFiles?: boolean } = {},
): Promise<ScriptSource> {
  const { seconds = limits.script.seconds } = options;
  // The compiler backtracks, and takes exponential time over some nested brackets.
  const code = withinTime(seconds, () => {
    const compiled = toJavaScript(source);
    refuseAsync(source);
    return compiled;
  });
  // Files that were asked for stay outside the sandbox, where `clear()` cannot lose them.
  const setup = { design: options.asksForFiles ? { format: 1 } : design, kinds: itemKinds, held: options.set ?? {} };
  let wantedFile: string | undefined;
  const services = servicesFor(options, design, (file) => {
    if (options.asksForFiles) wantedFile ??= file;
  });
  const ending = await runInSandbox(code, setup, services, seconds).catch((error) => {
    if (wantedFile === undefined) throw error;
  });
  if (!ending || wantedFile !== undefined) return { design, diagnostics: [], wantedFile };
  const sourceLines: Record<string, number> = {};
  for (const [path, stack] of Object.entries(ending.stacks)) {
    const line = lineIn(String(stack));
    if (line !== undefined) sourceLines[path] = line;
  }
  const made = checked(ending.design, sourceLines);
  return { design: options.set ? overrideDesign(made, { set: options.set }) : made, diagnostics: [], sourceLines };
}

/** Gives what the script makes of `design`, which is left as it is. Throws a `Refusal` that names the line. */
export const runScript = async (source: string, design?: Design, options?: ScriptOptions): Promise<Design> =>
  (await readScript(source, design, options)).design;
