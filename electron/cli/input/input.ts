import { type Diagnostic, splitPath, warningAt } from '../../../solver/base/diagnostic.ts';
import {
  expandConfigurations,
  findConfiguration,
  listConfigurations,
  mapConfigurations,
  shownConfiguration,
} from '../../../solver/model/design/configurations.ts';
import { overrideDesign } from '../../../solver/model/design/override.ts';
import type { Design } from '../../../solver/model/design/schema.ts';
import { locateInSource } from '../../../solver/model/readers/design-source.ts';
import type { SolverId } from '../../../solver/results/run.ts';
import { type OpenedFile, openFile } from '../../host/files/open.ts';
import type { DesignOptions } from '../options/options.ts';
import { type Output, printable } from '../process/output.ts';

/** One configuration of the input, or all of an input that has none. */
export interface Variant {
  design: Design;
  name?: string;
  /** Tells diagnostics about it in terms of the input file. */
  tell(diagnostics: Diagnostic[], solver?: SolverId): void;
}

export type Input = OpenedFile & { variants: Variant[] };

/** A plain number is stored as one, as a person would write it in the design. */
const quantityOf = (text: string) => (/^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(text) && Number.isFinite(+text) ? +text : text);

/** Restates a diagnostic about the configuration at `index`. */
function locator({ design, sourceLines }: OpenedFile, index: number): (diagnostic: Diagnostic) => Diagnostic {
  const prefix = `configurations[${index}].`;
  const own = Object.entries(sourceLines ?? {}).filter(([path]) => path.startsWith(prefix));
  const lines = sourceLines && {
    ...sourceLines,
    ...Object.fromEntries(own.map(([path, line]) => [path.slice(prefix.length), line])),
  };
  if (lines) return (diagnostic) => locateInSource(diagnostic, lines);
  const configuration = listConfigurations(design)[index];
  const place = `configurations[${design.configurations?.indexOf(configuration)}].changes.`;
  return (diagnostic) => {
    const isChanged = Object.hasOwn(configuration?.changes ?? {}, splitPath(diagnostic.path)[0] ?? '');
    return isChanged ? { ...diagnostic, path: place + diagnostic.path } : diagnostic;
  };
}

/** Opens a command's file and applies the options to its design. */
export async function openInput(path: string, options: DesignOptions, output: Output): Promise<Input> {
  const set =
    options.set && Object.fromEntries(Object.entries(options.set).map(([name, text]) => [name, quantityOf(text)]));
  const file = await openFile(path, { script: { set, print: (text) => console.error(printable(text)) } });
  const frequency = options.frequency === undefined ? undefined : quantityOf(options.frequency);
  const whole = mapConfigurations(file.design, (one) =>
    overrideDesign(one, { frequency, set, accuracy: options.accuracy }),
  );
  const all = expandConfigurations(whole).map((design, i): Variant => {
    const name = shownConfiguration(design);
    // What holds for the first too is told once, and without a name.
    const label = i > 0 ? name : undefined;
    return {
      design,
      name,
      tell: (found, solver) =>
        output.tell(found.length > 0 ? found.map(locator(file, i)) : [], {
          solver,
          configuration: label,
          unit: design.unit,
        }),
    };
  });
  const chosen = options.configuration === undefined ? undefined : all[findConfiguration(whole, options.configuration)];
  output.locate = (diagnostic) => locateInSource(diagnostic, file.sourceLines);
  output.tell(file.diagnostics);
  if (file.draftText !== undefined) {
    output.tell([
      warningAt('', "The project's design text has unfinished edits. The design from before them is used."),
    ]);
  }
  return { ...file, design: chosen?.design ?? whole, variants: chosen ? [chosen] : all };
}
