// Touchstone files as runs, and runs as Touchstone files.

import { existsSync } from 'node:fs';
import { checkSize, limits } from '../../../solver/base/limits.ts';
import { extensionOf } from '../../../solver/formats/reader.ts';
import { networkOf, runOfNetwork } from '../../../solver/formats/touchstone/network.ts';
import { isTouchstone, readTouchstone } from '../../../solver/formats/touchstone/read.ts';
import type { TouchstoneStyle } from '../../../solver/formats/touchstone/style.ts';
import { renormalisingNote, writeTouchstone } from '../../../solver/formats/touchstone/write.ts';
import { labelOf } from '../../../solver/methods/descriptions.ts';
import { portKind } from '../../../solver/model/kinds/ports.ts';
import { decodeText } from '../../../solver/model/readers/text.ts';
import type { RunRecord, RunSource } from '../../../solver/results/run.ts';
import { recordRun } from '../store/run-records.ts';
import { readFile } from '../system/disk.ts';
import { refuse } from '../system/refuse.ts';

export const maxTouchstoneBytes = limits.bytes.touchstone;

export const isTouchstoneFile = (path: string): boolean =>
  isTouchstone(path, extensionOf(path) === '.ts' ? readFile(path, maxTouchstoneBytes) : new Uint8Array());

/** Throws a `Refusal`. */
export function importTouchstone(name: string, bytes: Uint8Array): RunRecord {
  checkSize(`'${name}'`, bytes.length, maxTouchstoneBytes);
  const { network, diagnostics } = readTouchstone(decodeText(bytes), name);
  return { ...recordRun({ format: 1, name }, { ...runOfNetwork(network), diagnostics }), name };
}

/** A file holds one run, so several runs give `a-fdtd.s1p`, `a-mom.s1p`, `a-mom-2.s1p`. */
export function touchstonePaths(path: string, runs: { solver: RunSource; portCount: number }[]): string[] {
  const extension = path.slice(path.lastIndexOf('.'));
  const stem = path.slice(0, -extension.length);
  const isNumbered = extensionOf(path) !== '.ts';
  for (const { portCount } of runs) {
    if (portCount === 0) refuse(`'${path}' would hold S-parameters, but the design has no port. Add one.`);
    if (isNumbered && portCount !== Number(extension.slice(2, -1))) {
      const ports = portCount === 1 ? 'one port' : `${portCount} ports`;
      refuse(`'${path}' is the wrong name for a design with ${ports}. Name it '${stem}.s${portCount}p'.`);
    }
  }
  const paths = runs.map(({ solver }, i) => {
    const earlier = runs.slice(0, i).filter((run) => run.solver === solver).length;
    return runs.length === 1 ? path : `${stem}-${solver}${earlier > 0 ? `-${earlier + 1}` : ''}${extension}`;
  });
  const script = paths.find((each) => existsSync(each) && !isTouchstoneFile(each));
  if (script) refuse(`'${script}' is a script, and is not replaced by Touchstone. Choose another name.`);
  return paths;
}

/** A waveguide's waves are those of its mode whatever the reference says, so they are never renormalised. */
function networkToWrite({ run, design }: RunRecord) {
  const network = networkOf(run);
  const isNormalised = (design.ports ?? []).map((port) => portKind(port).isNormalised);
  const common = network.references.find((_, p) => !isNormalised[p]);
  return { ...network, references: network.references.map((own, p) => (isNormalised[p] ? (common ?? own) : own)) };
}

const styleFor = (path: string, style: TouchstoneStyle = {}): TouchstoneStyle =>
  extensionOf(path) === '.ts' ? { ...style, version: '2' } : style;

export const touchstoneNote = (path: string, record: RunRecord, style?: TouchstoneStyle): string | undefined =>
  renormalisingNote(networkToWrite(record), styleFor(path, style));

export function touchstoneText(path: string, record: RunRecord, style?: TouchstoneStyle): string {
  const { run, design, name } = record;
  const comments =
    run.solver === 'touchstone'
      ? [`Converted by Fieldwright from ${design.name}`]
      : [`Design: ${design.name ?? 'Untitled'}`, `Solved by Fieldwright (${labelOf(run.solver)})`];
  return writeTouchstone(
    networkToWrite(record),
    name ? [...comments, `Run: ${name}`] : comments,
    styleFor(path, style),
  );
}
