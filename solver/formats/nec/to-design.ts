// A deck's runs as one design, with a configuration for each model that they solve.

import { warningAt } from '../../base/diagnostic.ts';
import { limits } from '../../base/limits.ts';
import { combineConfigurations } from '../../model/design/configurations.ts';
import type { Design } from '../../model/design/schema.ts';
import { linePath, refuseLine } from '../../model/readers/lines.ts';
import { modelOf, requestsOf, type SourceLines } from './configuration.ts';
import { type Deck, isDriven, type Run, type Setup } from './deck.ts';
import { cliffOf } from './ground.ts';
import type { SymbolTable } from './symbols.ts';

const isSameSetup = (a: Run, b: Run) =>
  a.structure === b.structure &&
  [...Object.keys(a.setup), ...Object.keys(b.setup)].every(
    (key) => a.setup[key as keyof Setup] === b.setup[key as keyof Setup],
  );

/** A run without a pattern takes the cliff of a run of the same model that has one. */
function withPatternModes(runs: readonly Run[]): Run[] {
  return runs.map((run) => ({
    ...run,
    patternMode:
      run.patternMode ?? runs.find((other) => other.patternMode !== undefined && isSameSetup(run, other))?.patternMode,
  }));
}

/** Cards that are given again with the same values make no new configuration. */
function groupRuns(deck: Deck) {
  const runs = withPatternModes(deck.runs);
  const loadsVary = runs.some(
    (a, i) => a.structure === runs[i - 1]?.structure && a.setup.loads !== runs[i - 1].setup.loads,
  );
  const groups = new Map<string, { model: ReturnType<typeof modelOf>; runs: Run[] }>();
  for (const run of runs) {
    let group = [...groups.values()].find(
      ({ runs: [first] }) => isSameSetup(first, run) && cliffOf(first) === cliffOf(run),
    );
    if (!group) {
      const model = modelOf(run, deck, loadsVary);
      const key = JSON.stringify([model.keys, run.setup.illumination?.place(model.layout)]);
      group = groups.get(key) ?? { model, runs: [] };
      groups.set(key, group);
    }
    group.runs.push(run);
  }
  return [...groups.values()];
}

function warnOfGaps({ runs, diagnostics }: Deck): void {
  const [undriven, untuned] = [runs.find(({ setup }) => !isDriven(setup)), runs.find(({ sweep }) => !sweep)];
  if (undriven) diagnostics.push(warningAt(linePath(undriven.line), 'There is no EX card. Add a port before solving.'));
  if (untuned) diagnostics.push(warningAt(linePath(untuned.line), "There is no FR card, so NEC's 299.8 MHz is used."));
}

/** For a deck with at least one run. The lines of a later configuration have `configurations[i].` before their paths. */
export function deckToDesign(
  deck: Deck,
  symbols: SymbolTable,
  name: string,
): { design: Design; sourceLines: SourceLines } {
  warnOfGaps(deck);
  const notes = deck.comments.join('\n').trim();
  const parameters = symbols.parameters.size > 0 && { parameters: symbols.quantities() };
  const sourceLines = Object.fromEntries([...symbols.parameters].map(([key, { line }]) => [`parameters.${key}`, line]));
  const designs: Design[] = [];
  const groups = groupRuns(deck);
  // Configurations share their files.
  const files: Design['files'] = Object.assign({}, ...groups.map(({ model }) => model.keys.files));
  for (const [number, { model, runs }] of groups.entries()) {
    const [{ setup, structure, line }] = runs;
    const variants = setup.illumination?.place(model.layout) ?? [{}];
    const requests = requestsOf(runs, model, 'planeWave' in variants[0]);
    const lines = Object.entries({ ...model.lines, ...requests.lines });
    for (const { label, ...illumination } of variants) {
      if (designs.length >= limits.design.configurations)
        refuseLine(line, `A deck may have ${limits.design.configurations} configurations. Split it.`);
      structure.budget.spend(line, lines.length);
      const prefix = designs.length > 0 ? `configurations[${designs.length}].` : '';
      for (const [path, at] of lines) sourceLines[prefix + path] = at;
      const title = [groups.length > 1 && `Run ${number + 1}`, label].filter(Boolean).join(', ');
      const { unit, ...keys } = { ...model.keys, ...illumination, ...requests.keys };
      designs.push({
        format: 1,
        name,
        ...(notes && { notes }),
        unit,
        ...parameters,
        ...keys,
        ...(Object.keys(files ?? {}).length > 0 && { files }),
        ...(title && { configurations: [{ name: title }] }),
      });
    }
  }
  return { design: combineConfigurations(designs), sourceLines };
}
