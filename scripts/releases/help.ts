// The commands and options, as the command line's help gives them.
import type { Workspace } from './workspace.ts';

export interface OptionForm {
  argument: 'none' | 'required' | 'optional';
  choices?: string[];
}

/** By each spelling, such as `-o` and `--output`. */
export type Options = Record<string, OptionForm>;

function optionsIn(help: string): Options {
  const entries = help.split(/\n(?= {2}-)/).slice(1);
  return Object.fromEntries(
    entries.flatMap((entry) => {
      const [, spellings = '', bracket] = /^ {2}((?:-[\w-]+(?:, )?)+)(?: ([<[]))?/.exec(entry) ?? [];
      const choices = /\(choices:([^)]*)\)/.exec(entry)?.[1].match(/(?<=")[\w-]+(?=")/g) ?? undefined;
      const argument = bracket === undefined ? 'none' : bracket === '<' ? 'required' : 'optional';
      return spellings.split(', ').map((spelling) => [spelling, { argument, ...(choices && { choices }) }]);
    }),
  );
}

/** By command. Those that are given without one are under `fieldwright`. */
export async function readHelp(space: Workspace): Promise<Record<string, Options>> {
  const help = await space.fieldwright('--help');
  const commands = { fieldwright: optionsIn(help) } as Record<string, Options>;
  const names = help.slice(help.indexOf('\nCommands:')).match(/(?<=^ {2})[a-z-]+/gm) ?? [];
  for (const name of names.filter((each) => each !== 'help')) {
    commands[name] = optionsIn(await space.fieldwright(name, '--help'));
  }
  return commands;
}
