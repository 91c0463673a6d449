// A scenario is a list of commands that a user's script might give, in a copy of a release's `inputs`, each with what
// it must bring about.
import { cpSync, existsSync, globSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { type Outline, outlineOf } from './outline.ts';
import type { Release } from './release.ts';
import type { Started, Workspace } from './workspace.ts';

/** In place of an exact value, which no freshly solved number is held to. */
interface Rule {
  near?: number;
  within?: number;
  /** Each names another path in the document. */
  above?: string;
  equals?: string;
  matches?: string;
  absent?: true;
}

/** A value or a `Rule`, by a path such as `runs.0.solver` or `runs.length`. */
type Values = Record<string, unknown>;

/** Regular expressions that a text must match, or with a leading `!` must not. */
type Patterns = string[];

/** Of the host. `path` is relative to the address that it printed. */
interface HostRequest {
  path: string;
  headers?: Record<string, string>;
  status: number;
  type?: string;
}

/** In any text of a step, `$FOLDER` stands for the working folder and `$PORT` for a free port. */
export interface Step {
  /** The arguments, with double quotes round any that has a space. */
  run: string;
  env?: Record<string, string>;
  /** A subfolder to work in. */
  within?: string;
  /** For a command that does not end by itself: it gets `signal` once it has written this file, or else a line. */
  stop?: { signal: NodeJS.Signals; after?: string };
  /** Made before the signal. */
  requests?: HostRequest[];
  /** Default 0. */
  status?: number;
  stdout?: Patterns;
  stderr?: Patterns;
  /** In the document that `--json` prints. */
  json?: Values;
  /** By a glob: patterns for a file's bytes, values in a JSON file, or false where there must be none. */
  files?: Record<string, Patterns | Values | false>;
}

export interface Scenario {
  name: string;
  /** It needs signals, shell scripts or Linux's folders. */
  linuxOnly?: boolean;
  steps: Step[];
}

export interface Played {
  /** Of each document that `--json` printed, by the step's number and arguments. */
  outlines: Record<string, Outline>;
  faults: string[];
}

export const scenariosOf = (release: Release): Scenario[] => release.json('scenarios.json');

export const wordsOf = ({ run }: Step): string[] =>
  (run.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ''));

const valueAt = (document: unknown, path: string): unknown =>
  path.split('.').reduce((value, key) => (value as Values | undefined)?.[key], document);

function meets(value: unknown, wanted: unknown, document: unknown): boolean {
  const rule: Rule = Object(wanted);
  if (rule.near !== undefined) return typeof value === 'number' && Math.abs(value - rule.near) <= (rule.within ?? 0);
  if (rule.equals !== undefined) return value !== undefined && value === valueAt(document, rule.equals);
  if (rule.above !== undefined) return Number(value) > Number(valueAt(document, rule.above));
  if (rule.matches !== undefined) return typeof value === 'string' && new RegExp(rule.matches).test(value);
  return rule.absent ? value === undefined : isDeepStrictEqual(value, wanted);
}

const valueFaults = (document: unknown, values: Values = {}): string[] =>
  Object.entries(values).flatMap(([path, wanted]) => {
    const value = valueAt(document, path);
    return meets(value, wanted, document) ? [] : `${path} is ${JSON.stringify(value)}, not ${JSON.stringify(wanted)}`;
  });

const textFaults = (what: string, text: string, patterns: Patterns = []): string[] =>
  patterns
    .filter((pattern) => new RegExp(pattern.replace(/^!/, ''), 'm').test(text) === pattern.startsWith('!'))
    .map((pattern) => `${what} fails /${pattern}/. It begins: ${text.slice(0, 300)}`);

const fileFaults = (space: Workspace, files: Step['files'] = {}): string[] =>
  Object.entries(files).flatMap(([glob, wanted]) => {
    const [name] = globSync(glob, { cwd: space.folder });
    if (wanted === false) return name ? `${name} is there` : [];
    if (!name) return `${glob} is missing`;
    if (Array.isArray(wanted)) return textFaults(name, readFileSync(space.path(name), 'latin1'), wanted);
    return valueFaults(JSON.parse(space.text(name)), wanted);
  });

function requestFaults(address: string, { path, headers, status, type = '' }: HostRequest): Promise<string[]> {
  return new Promise((resolve, reject) => {
    get(new URL(path, address), { headers, agent: false }, (response) => {
      const { statusCode, headers: { 'content-type': given = '' } = {} } = response.resume();
      const asked = `GET '${path}' with ${JSON.stringify(headers ?? {})}`;
      resolve(statusCode === status && given.startsWith(type) ? [] : [`${asked} gives ${statusCode} ${given}`]);
    }).on('error', reject);
  });
}

function freePort(): Promise<number> {
  return new Promise((resolve) => {
    const server = createServer().listen(0, '127.0.0.1', () => {
      const { port } = server.address() as AddressInfo;
      server.close(() => resolve(port));
    });
  });
}

/** It bounds a hang. */
const patienceMilliseconds = 120_000;

async function attend({ child, printed }: Started, { stop, requests = [] }: Step, space: Workspace): Promise<string[]> {
  if (!stop) return [];
  const isReady = () => (stop.after ? existsSync(space.path(stop.after)) : printed.stdout.includes('\n'));
  for (const end = Date.now() + patienceMilliseconds; !isReady(); await sleep(20)) {
    if (child.exitCode !== null || Date.now() > end) {
      child.kill('SIGKILL');
      return [`it did not write ${stop.after ?? 'a line'}`];
    }
  }
  const address = /http:\/\/127\.0\.0\.1:[^\s"]+/.exec(printed.stdout)?.[0];
  if (requests.length > 0 && !address) throw new Error(`There is no address on loopback in: ${printed.stdout}`);
  const faults = await Promise.all(requests.map((request) => requestFaults(address ?? '', request)));
  child.kill(stop.signal);
  return faults.flat();
}

export async function play(release: Release, { steps }: Scenario, space: Workspace): Promise<Played> {
  cpSync(release.path('inputs'), space.folder, { recursive: true });
  const played: Played = { outlines: {}, faults: [] };
  for (const [i, written] of steps.entries()) {
    const text = JSON.stringify(written).replaceAll('$FOLDER', JSON.stringify(space.folder).slice(1, -1));
    const step: Step = JSON.parse(text.includes('$PORT') ? text.replaceAll('$PORT', `${await freePort()}`) : text);
    const [title, words] = [`${i + 1}. ${written.run}`, wordsOf(step)];
    const started = space.start(words, step.env, step.within);
    const faults = await attend(started, step, space);
    const { status, stdout, stderr } = await started.ended;
    if (status !== (step.status ?? 0)) {
      played.faults.push(`${title}: the status is ${status}, not ${step.status ?? 0}. ${stderr}`);
      break;
    }
    const document = words.includes('--json') ? JSON.parse(stdout) : undefined;
    if (document) played.outlines[title] = outlineOf(document);
    faults.push(
      ...textFaults('standard output', stdout, step.stdout),
      ...textFaults('standard error', stderr, step.stderr),
      ...valueFaults(document, step.json),
      ...fileFaults(space, step.files),
    );
    played.faults.push(...faults.map((fault) => `${title}: ${fault}`));
  }
  return played;
}
