// A script that is opened as a file. It cannot read files itself, so it is run again with each that it asks for.
import { type Diagnostic, Refusal } from '../../../solver/base/diagnostic.ts';
import { limits } from '../../../solver/base/limits.ts';
import type { Design } from '../../../solver/model/design/schema.ts';
import type { DesignSource } from '../../../solver/model/readers/design-source.ts';
import type { ScriptOptions, ScriptSource } from '../../../solver/script/run.ts';
import { refuse } from '../system/refuse.ts';
import { embedNamedFiles } from './named-files.ts';
import type { NamedFileSource } from './named-paths.ts';

export interface ScriptOpening {
  script?: ScriptOptions;
  /** Runs a script somewhere else than on this thread, with the files of `design`. Throws a `Refusal`. */
  readScript?(source: string, design: Design): Promise<ScriptSource>;
  /** Stops the reading of STEP. */
  signal?: AbortSignal;
}

/** Throws a `Refusal`. */
export async function openScript(
  text: string,
  { script, readScript, signal }: ScriptOpening,
  readNamed?: NamedFileSource,
): Promise<DesignSource> {
  let printed = 0;
  async function run(design: Design): Promise<ScriptSource> {
    if (readScript) return readScript(text, design);
    // Each line is printed once, however often the script starts again.
    let lines = 0;
    function print(line: string): void {
      if (++lines <= printed) return;
      printed = lines;
      script?.print?.(line);
    }
    const options = { ...script, print, asksForFiles: true };
    return (await import('../../../solver/script/run.ts')).readScript(text, design, options);
  }

  let files: Design['files'];
  const notes: Diagnostic[] = [];
  for (let count = 0; count <= limits.design.namedFiles; count++) {
    const { wantedFile: file, design, ...source } = await run({ format: 1, files });
    if (file === undefined) {
      const whole = files ? { ...design, files: { ...files, ...design.files } } : design;
      return { ...source, design: whole, diagnostics: [...notes, ...source.diagnostics] };
    }
    if (!readNamed) refuse(`The script needs '${file}'. Open the script from the folder that holds both.`);
    const objects: Design['objects'] = [{ type: 'mesh', name: file, material: 'pec', file, unit: 'mm' }];
    const found = await embedNamedFiles({ design: { format: 1, objects, files }, diagnostics: [] }, readNamed, signal);
    files = found.design.files;
    if (!Object.hasOwn(files ?? {}, file))
      throw new Refusal(found.diagnostics.map((each) => ({ ...each, severity: 'error' })));
    notes.push(...found.diagnostics);
  }
  return refuse(`The script names over ${limits.design.namedFiles} files. Join some of them into one.`);
}
