// Goes through a page's examples in order, in a scratch folder, as a reader would.
import { execFile } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { promisify } from 'node:util';
import Database from 'better-sqlite3';
import { expect } from 'vitest';
import { dipolePath, scratchFolder } from '../../electron/scratch.fixture.ts';
import { isError } from '../../solver/base/diagnostic.ts';
import { parseDesign } from '../../solver/model/design/parse.ts';
import { designSchema } from '../../solver/model/design/schema.ts';
import { resolveDesign } from '../../solver/model/resolve/resolve.ts';
import { runScript } from '../../solver/script/run.ts';
import { copyProjectFiles } from '../project-copy.fixture.ts';
import { commandOf, root } from '../run-script.ts';
import { commandsIn, fieldwrightArguments, manifest, parseArguments } from './commands.fixture.ts';
import { copyWithChanges } from './patches.fixture.ts';

const errorsIn = (design) => resolveDesign(design).diagnostics.filter(isError);

/** A whole design, some of its keys, or an item of one of its lists. Other JSON has only to parse. */
export function checkJson(text) {
  const value = JSON.parse(text.startsWith('"') ? `{${text}}` : text);
  if ('format' in value) expect(errorsIn(parseDesign(value))).toEqual([]);
  else if (text.startsWith('"')) parseDesign({ format: 1, ...value });
  else if ('type' in value) {
    const fits = (key) => [value, [value]].some((each) => designSchema.shape[key].safeParse(each).success);
    const keys = Object.keys(designSchema.shape).filter((key) => !['parameters', 'files'].includes(key));
    expect(keys.some(fits), `No part of a design takes ${text}`).toBe(true);
  }
}

/** A matched network of so many ports, around the band of the example dipole. */
function touchstone(ports) {
  const rows = [250, 300, 350].map((megahertz) => `${megahertz} ${'0.1 -0.2 '.repeat(ports ** 2)}`);
  return `# MHz S RI R 50\n${rows.join('\n')}\n`;
}

class Reader {
  folder = scratchFolder();
  launcher = join(root, manifest.bin.fieldwright);
  printed = '';
  /** What the page's scripts have built so far. */
  design = undefined;

  constructor() {
    copyProjectFiles(this.folder, 'resources/examples/*');
    mkdirSync(join(this.folder, 'node_modules'));
    symlinkSync(root, join(this.folder, 'node_modules', 'fieldwright'), 'junction');
    writeFileSync(join(this.folder, 'package.json'), '{ "type": "module" }');
  }

  async node(...args) {
    const env = { ...process.env, FIELDWRIGHT_CONFIG: join(this.folder, '.settings') };
    const running = promisify(execFile)(process.execPath, args, { cwd: this.folder, env, maxBuffer: 1e9 });
    this.printed = (await running.catch((error) => expect.fail(`${error.message}\n${error.stdout}`))).stdout;
  }

  fieldwright = (...args) => this.node(this.launcher, ...args);

  /** A bare name that nothing has made stands for a file of the reader's own. A path must exist. */
  async supply(name) {
    const path = join(this.folder, name);
    if (existsSync(path) || basename(name) !== name) return;
    const examplesFolder = join(this.folder, 'resources', 'examples');
    const [ending, example] = [extname(name), join(examplesFolder, name.replace(/\.fwp$/, '.json'))];
    const [, ports] = /^\.s(\d)p$/.exec(ending) ?? [];
    const design = existsSync(example) ? example : ending === '.nec' ? join(examplesFolder, 'yagi.nec') : dipolePath;
    if (ports) writeFileSync(path, touchstone(Number(ports)));
    else if (ending === '.json' || ending === '.nec') copyFileSync(design, path);
    else if (ending === '.fwp' && name.startsWith('dipole'))
      await this.fieldwright('run', design, '--solver', 'mom,hallen', '-o', name);
    else if (ending === '.fwp') await this.fieldwright('convert', design, name);
  }

  async follow(words, isOnlyPlanned) {
    if (words[0] === 'sqlite3') return this.query(...words.slice(-2));
    const args = words[0] === 'ssh' ? undefined : fieldwrightArguments(words);
    if (!args) return;
    const { name, operands, options } = parseArguments(args);
    // These wait for a window or a cluster, and have tests of their own.
    if (['fieldwright', 'serve'].includes(name) || args.some((word) => word.startsWith('--slurm'))) return;
    for (const input of name === 'template' ? [] : name === 'show' ? operands : operands.slice(0, 1))
      await this.supply(input);
    if (isOnlyPlanned && ['run', 'sweep', 'optimize'].includes(name)) {
      const settings = Object.entries(options.set ?? {}).flatMap((pair) => ['--set', pair.join('=')]);
      const chosen = ['solver', 'frequency', 'configuration'].flatMap((key) =>
        options[key] ? [`--${key}`, `${options[key]}`] : [],
      );
      return this.fieldwright('check', operands[0], ...settings, ...chosen);
    }
    await this.fieldwright(...args);
    if (options.json) JSON.parse(this.printed);
  }

  async query(name, statement) {
    await this.supply(name);
    const database = new Database(join(this.folder, name), { readonly: true });
    const values = database.prepare(statement).pluck().all();
    database.close();
    expect(values.filter((value) => value !== null).length, statement).toBeGreaterThan(0);
  }

  async read({ language, words, text }, { runsSlow, isChanged }) {
    const name = words.find((word) => word.includes('.'));
    if (name) writeFileSync(join(this.folder, name), text);
    const isSkipped = words.includes('slow') && !runsSlow;
    if (language === 'sh') {
      // Changed source may take options that this program does not.
      for (const command of commandsIn(text))
        await (isChanged ? this.fieldwright(...fieldwrightArguments(command)) : this.follow(command, isSkipped));
    } else if (words.includes('prints')) {
      const squeezed = (lines) => lines.replace(/ +/g, ' ').trim();
      for (const line of isSkipped ? [] : text.split('\n')) expect(squeezed(this.printed)).toContain(squeezed(line));
    } else if (language === 'json' && !isChanged) checkJson(text);
    else if (['ts', 'js'].includes(language) && /^import .* from 'fieldwright/m.test(text)) {
      writeFileSync(join(this.folder, `example.${language}`), text);
      if (!isSkipped) await this.node(`example.${language}`);
    } else if (language === 'ts' && !isChanged && /\b(add|find|design)\./.test(text)) {
      this.design = await runScript(text, this.design);
      expect(errorsIn(this.design)).toEqual([]);
    }
  }
}

/** Without `runsSlow`, the solves of a block marked `slow` are only planned, and changed source is not type-checked. */
export async function followPage({ blocks }, runsSlow) {
  const reader = new Reader();
  const diffs = blocks.filter(({ language }) => language === 'diff').map(({ text }) => text);
  if (diffs.length > 0) {
    const copy = scratchFolder();
    copyWithChanges(copy, diffs);
    reader.launcher = join(copy, 'electron', 'cli', 'launcher.ts');
    if (runsSlow) await reader.node(commandOf('typescript', 'tsc'), '--project', copy);
  }
  for (const block of blocks) await reader.read(block, { runsSlow, isChanged: diffs.length > 0 });
}
