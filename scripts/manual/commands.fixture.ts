// The manual's shell commands, held against the real option parser and package.json without being run.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'shell-quote';
import { Output } from '../../electron/cli/process/output.ts';
import { buildProgram } from '../../electron/cli/program.ts';
import { stepNames } from '../build-steps.ts';
import { projectFiles } from '../project-files.ts';
import { root } from '../run-script.ts';
import { cases } from '../validation/cases.ts';

export const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** The words of each command in some lines of shell, without variables that are set for it or a redirection. */
export function commandsIn(text) {
  const lines = text.replaceAll('\\\n', ' ').split('\n');
  return lines.flatMap((line) => {
    const commands = [[]];
    let isRedirected = false;
    for (const word of parse(line, (name) => `$${name}`)) {
      const words = commands.at(-1);
      if (['|', '&&', '||', ';', '&', '(', ')'].includes(word.op)) commands.push([]);
      else if (typeof word === 'string' || word.op === 'glob') {
        const isVariable = words.length === 0 && /^\w+=/.test(word);
        if (!isRedirected && !isVariable) words.push(word.pattern ?? word);
      }
      isRedirected = /^[<>]/.test(word.op);
    }
    return commands.filter((words) => words.length > 0);
  });
}

/** What a command hands to Fieldwright, here or over SSH. */
export function fieldwrightArguments(words) {
  if (words[0] === 'npm' && words[1] === 'start')
    return words.includes('--') ? words.slice(words.indexOf('--') + 1) : [];
  const at = ['fieldwright', 'npx', 'ssh'].includes(words[0]) ? words.indexOf('fieldwright') : -1;
  return at < 0 ? undefined : words.slice(at + 1);
}

/** The real command line, with actions that do nothing. */
export function idleProgram(onCommand = () => {}) {
  const program = buildProgram(new Output(false), () => {});
  for (const command of [program, ...program.commands]) {
    command.configureOutput({ writeOut() {}, writeErr() {} }).action(() => onCommand(command));
  }
  return program;
}

/** Throws for what the command line would not take. A sentence may name a command without all that it needs. */
export function parseArguments(args, { isPartial = false } = {}) {
  let parsed = { name: 'help', operands: [], options: {} };
  const program = idleProgram((command) => {
    parsed = { name: command.name(), operands: command.args, options: command.opts() };
  });
  if (/^[a-z]+$/.test(args[0] ?? '') && ![...program.commands.map((each) => each.name()), 'help'].includes(args[0])) {
    throw new Error(`There is no command '${args[0]}'.`);
  }
  if (isPartial) {
    const { options } = program.commands.find((each) => each.name() === args[0]) ?? program;
    const known = ['--help', ...options.flatMap(({ short, long }) => [short, long])];
    const unknown = args.find((word) => /^--?[a-z]/.test(word) && !known.includes(word.split('=')[0]));
    if (unknown) throw new Error(`There is no option '${unknown}'.`);
    return parsed;
  }
  try {
    program.parse(args, { from: 'user' });
  } catch (error) {
    if (error.exitCode !== 0) throw error;
  }
  return parsed;
}

const sources = (pattern) => projectFiles(`**/${pattern}`);
const isIn = (pattern) => (filter) => sources(pattern).some((path) => path.includes(filter));
const isBenchRow = (name) =>
  /^\d+$/.test(name) ||
  projectFiles('scripts/bench/**/*.ts', 'scripts/bench.ts').some((path) =>
    readFileSync(join(root, path), 'utf8').includes(`'${name}'`),
  );

/** For each script that takes words after `--`: whether a word chooses anything. */
const choosers = {
  build: (name) => stepNames.includes(name),
  bench: isBenchRow,
  validate: isIn('*.validation.ts'),
  'test:unit': isIn('*.test.ts*'),
  'test:e2e': isIn('*.spec.ts'),
  'test:install': isIn('*.install.ts'),
  'docs:images': isIn('*.tutorial.ts'),
  'docs:validation': (name) => cases.some((each) => each.name === name),
};

function checkScript(name, rest) {
  if (!(name in manifest.scripts)) throw new Error(`package.json has no script '${name}'.`);
  const chosen = rest.includes('--') ? rest.slice(rest.indexOf('--') + 1) : [];
  const stray = chosen.find((word) => /^[a-z]/.test(word) && choosers[name]?.(word) === false);
  if (stray) throw new Error(`'${stray}' chooses nothing in 'npm run ${name}'.`);
}

/** Throws for a command that cannot work. Those of other programs pass. */
export function checkCommand(words, options) {
  const args = fieldwrightArguments(words);
  if (args) parseArguments(args, options);
  else if (words[0] === 'npm' && words[1] === 'run' && words[2]) checkScript(words[2], words.slice(3));
  else if (words[0] === 'node' && /^(scripts|solver|electron)\//.test(words[1]) && !existsSync(join(root, words[1]))) {
    throw new Error(`There is no file '${words[1]}'.`);
  }
}
