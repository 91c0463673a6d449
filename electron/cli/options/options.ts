// The options' syntax. Their values are judged with the design.

import { InvalidArgumentError, Option } from 'commander';
import type { ExportOptions } from '../../../renderer/protocol/host.ts';
import { suggestName } from '../../../solver/base/diagnostic.ts';
import { checkpointingSolvers, labelsOf, solverIds } from '../../../solver/methods/descriptions.ts';
import type { Accuracy } from '../../../solver/model/design/accuracy.ts';
import type { SolverId } from '../../../solver/results/run.ts';
import type { VariableRequest } from '../../../solver/study/variables.ts';

export interface DesignOptions {
  frequency?: string;
  set?: Record<string, string>;
  accuracy?: Accuracy;
  configuration?: string;
}

export interface SolveOptions extends DesignOptions {
  solver?: SolverId[];
  threads?: number;
  verify?: boolean;
}

export interface CheckpointOptions {
  checkpoint?: string;
  checkpointEvery?: number;
}

export interface OutputOptions extends ExportOptions {
  output?: string[];
}

const maxThreads = 1024;

const wholeNumber = (smallest: number, largest: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= smallest && Number(text) <= largest) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from ${smallest} to ${largest}.`);
};

function parseSolver(text: string): SolverId {
  const name = text.trim().toLowerCase();
  const solver = solverIds.find((id) => id === name);
  if (solver) return solver;
  throw new InvalidArgumentError(`There is no solver '${name}'. ${suggestName(name, solverIds)}`);
}

const assignment = /^\s*([^=]*[^=\s])\s*=\s*(\S.*)$/;

function addSetting(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = assignment.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write it as NAME=VALUE, such as L=480 or "L=48 cm".');
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`'${name}' is set twice. Remove one.`);
  return { ...earlier, [name]: value };
}

function addVariable(text: string, earlier: VariableRequest[] = []): VariableRequest[] {
  const [, name, range] = assignment.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write it as NAME=RANGE, such as L=450..500.');
  return [...earlier, { name, range }];
}

const collect = (text: string, earlier: string[] = []) => [...earlier, text];

/** A second value would replace the first in silence. */
function once(text: string, earlier?: string): string {
  if (earlier !== undefined) throw new InvalidArgumentError('It takes one frequency. List several in the design.');
  return text;
}

function parseSeconds(text: string): number {
  const [, number, unit] = /^(\d+(?:\.\d+)?) ?(s|min|h)?$/.exec(text.trim()) ?? [];
  if (Number(number) > 0) return Number(number) * ({ min: 60, h: 3600 }[unit] ?? 1);
  throw new InvalidArgumentError('Give a time such as 30s, 10min or 1h.');
}

export const options = {
  solver: new Option(
    '--solver <NAMES>',
    `from ${solverIds.join(', ')}, with commas (default: the one that suits)`,
  ).argParser((text, earlier: SolverId[] = []) => [...new Set([...earlier, ...text.split(',').map(parseSolver)])]),
  output: new Option(
    '-o, --output <OUT>',
    'write a .fwp, .html, .pdf, .csv, .pattern.csv, .sNp, .vtm or .gif file; may be repeated',
  ).argParser((path, earlier: string[] = []) => [...earlier, path]),
  frequency: new Option('--frequency <F>', 'use this one frequency, for every output too').argParser(once),
  set: new Option('--set <NAME=VALUE>', 'give a parameter another value; may be repeated').argParser(addSetting),
  accuracy: new Option('--accuracy <LEVEL>', 'how fine a mesh').choices([
    'draft',
    'normal',
    'fine',
  ] satisfies Accuracy[]),
  configuration: new Option('--configuration <NAME>', 'use this configuration alone (default: all)'),
  threads: new Option('--threads <N>', 'for each run (default: all cores)').argParser(wholeNumber(1, maxThreads)),
  verify: new Option('--verify', "solve on three meshes, by each solver that can, and estimate each figure's error"),
  checkpoint: new Option(
    '--checkpoint <FILE>',
    `keep ${labelsOf(checkpointingSolvers, 'disjunction')}'s state here, and go on from it if it is there`,
  ),
  checkpointEvery: new Option('--checkpoint-every <TIME>', 'such as 30s or 1h (default: 5min)').argParser(parseSeconds),
  sweptRange: new Option('--vary <NAME=VALUES>', 'FROM..TO:COUNT, or a list with commas; may be repeated').argParser(
    addVariable,
  ),
  bounds: new Option('--vary <NAME=MIN..MAX>', 'a parameter and its bounds; may be repeated').argParser(addVariable),
  goal: new Option('--goal <GOAL>', 'such as "s11 <= -15 at 144MHz..146MHz" or "max gain"; may be repeated').argParser(
    collect,
  ),
  maxRuns: new Option('--max-runs <N>', 'default: 40, and 20 for each parameter').argParser(wholeNumber(1, 100_000)),
  studySolver: new Option('--solver <NAME>', `one of ${solverIds.join(', ')} (default: the one that suits)`).argParser(
    (text) => [parseSolver(text)],
  ),
  studyOutput: new Option(
    '-o, --output <OUT>',
    'a .fwp to keep the points in, a .csv table, a .html or .pdf report, or the optimised design as .json',
  ).argParser(collect),
  port: new Option('--port <N>', 'on 127.0.0.1 (default: one that is free)').argParser(wholeNumber(0, 65535)),
  json: new Option('--json', 'print one JSON document'),
};
