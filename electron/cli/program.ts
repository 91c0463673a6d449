// The commands. Each loads its own code, so that none pays for another's.

import { existsSync } from 'node:fs';
import { Command, CommanderError, type Option } from 'commander';
import { errorAt, Refusal, suggestName } from '../../solver/base/diagnostic.ts';
import { version } from '../host/system/installation.ts';
import { refuse, WholeRefusal } from '../host/system/refuse.ts';
import { deletionOptions, exportOptions, runsOption, touchstoneOption } from './options/export-options.ts';
import { options } from './options/options.ts';
import { slurmOptions } from './options/study-slurm-options.ts';
import { exitStatus, Output } from './process/output.ts';

const fileHelp =
  'a project (.fwp), a design (.json), a script (.ts), a NEC deck (.nec), an MMANA file (.maa), a CAD file (.stl, .obj, .step), or a folder or .zip with one design or deck';

function refuseUnknownCommand(word: string | undefined, program: Command): void {
  if (word === undefined || !/^[a-z]+$/i.test(word) || existsSync(word)) return;
  const names = program.commands.map((command) => command.name());
  if (names.includes(word) || word === 'help') return;
  refuse(`There is no command or file '${word}'. ${suggestName(word, names)}`);
}

export function buildProgram(output: Output, end: (status: number) => void): Command {
  const program = new Command('fieldwright')
    .description('Electromagnetic CAD. With no command, it opens the application.')
    .version(version)
    .helpCommand(true)
    .addHelpText('after', '\nExit status: 0 done, 1 the run failed, 2 the input was refused.')
    .configureOutput({ outputError() {} })
    .exitOverride();
  program
    .argument('[FILE]', fileHelp)
    .action(async (file) => end(await (await import('./commands/application.ts')).openApplication(file)));

  const command = (name: string, description: string, ...taken: Option[]) =>
    [...taken, options.json].reduce((c, option) => c.addOption(option), program.command(name).description(description));
  const changes = [options.frequency, options.set, options.accuracy, options.configuration];

  command(
    'run',
    'solve a design',
    options.solver,
    options.verify,
    options.output,
    ...exportOptions,
    ...changes,
    options.threads,
    options.checkpoint,
    options.checkpointEvery,
  )
    .argument('<FILE>', fileHelp)
    .action(async (file, given) => end(await (await import('./commands/run.ts')).run(file, given, output)));
  command('check', 'validate and mesh, and estimate memory and time', options.solver, ...changes, options.threads)
    .argument('<FILE>', fileHelp)
    .action(async (file, given) => end(await (await import('./commands/check.ts')).check(file, given, output)));
  const studying = [options.studySolver, options.studyOutput, ...changes, options.threads];
  command('sweep', 'solve at each combination of parameter values', options.sweptRange, ...studying, ...slurmOptions)
    .argument('<FILE>', fileHelp)
    .action(async (file, given) =>
      end(await (await import('./commands/study.ts')).study('sweep', file, given, output)),
    );
  command('optimize', 'tune parameters to meet goals', options.bounds, options.goal, options.maxRuns, ...studying)
    .argument('<FILE>', fileHelp)
    .action(async (file, given) =>
      end(await (await import('./commands/study.ts')).study('optimization', file, given, output)),
    );
  command('show', 'print or export results', options.output, runsOption, ...exportOptions)
    .argument('<FILE...>', 'a project (.fwp) or a Touchstone file; several are compared')
    .action(async (file, given) => end(await (await import('./commands/show.ts')).show(file, given, output)));
  command('delete', 'delete runs from a project, and give their space back', ...deletionOptions)
    .argument('<FILE>', 'a project (.fwp)')
    .action(async (file, given) => end((await import('./commands/delete.ts')).deleteRuns(file, given, output)));
  command('convert', 'convert a design or a Touchstone file, by extension', ...changes, touchstoneOption)
    .argument('<IN>', fileHelp)
    .argument('<OUT>', 'a design (.json), a project (.fwp), a NEC-2 deck (.nec) or triangles (.stl)')
    .action(async (from, to, given) =>
      end(await (await import('./commands/convert.ts')).convert(from, to, given, output)),
    );
  command('template', 'write an antenna that is sized for a frequency')
    .argument('<NAME>', 'such as dipole, yagi, helix, patch or horn')
    .argument('<FREQUENCY>', 'such as 433MHz')
    .argument('<OUT>', 'a design (.json)')
    .action(async (name, at, to) => end(await (await import('./commands/template.ts')).template(name, at, to, output)));
  command('serve', 'start the application for a browser, and print its address', options.port, options.threads)
    .argument('[FILE]', fileHelp)
    .action(async (file, given) => end(await (await import('./commands/application.ts')).serve(file, given)));
  program
    .command('slurm-task <FOLDER> <STEP>', { hidden: true })
    .action(async (folder, step) => (await import('../host/cluster/task.ts')).runTask(folder, step));
  return program;
}

function explain(error: unknown, output: Output): number {
  if (error instanceof Refusal) {
    output.tell(error instanceof WholeRefusal ? error.diagnostics : error.diagnostics.map(output.locate));
    return exitStatus.refused;
  }
  if (error instanceof CommanderError) {
    const cause = error.message.replace(/^error: (.)/, (_, first) => first.toUpperCase()).replaceAll('\n', ' ');
    output.tell([errorAt('', /[.?)]$/.test(cause) ? cause : `${cause}. See 'fieldwright help'.`)]);
    return exitStatus.refused;
  }
  console.error(error);
  output.tell([errorAt('', `Fieldwright failed: ${(error as Error).message}`)]);
  return exitStatus.failed;
}

/** Gives the exit status. */
export async function runProgram(args: string[]): Promise<number> {
  const output = new Output(args.includes('--json'));
  let status: number = exitStatus.done;
  const program = buildProgram(output, (given) => {
    status = given;
  });
  try {
    refuseUnknownCommand(args[0], program);
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    // Help and the version come as exceptions too.
    if (error instanceof CommanderError && error.exitCode === 0) return exitStatus.done;
    status = explain(error, output);
    output.finish();
  }
  return status;
}
