// `node scripts/releases/record.ts RELEASE PACKAGE`: writes what the build in the folder PACKAGE answers into the
// `recorded` folder of RELEASE. PACKAGE must be that release itself, as later builds are held to these answers.
import { globSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readHelp } from './help.ts';
import { releases } from './release.ts';
import { play, scenariosOf } from './scenario.ts';
import { designOf, projectsOf, readProject, unpack } from './stored.ts';
import { inWorkspace, type Workspace } from './workspace.ts';

const [name, given] = process.argv.slice(2);
const release = releases.find((each) => each.name === name);
if (!release || !given) {
  console.error(`Give a release (${releases.map((each) => each.name).join(', ')}) and the folder of its build.`);
  process.exit(2);
}
const packageFolder = resolve(given);
const using = <T>(work: (space: Workspace) => Promise<T>) => inWorkspace(work, packageFolder);

mkdirSync(release.path('recorded'), { recursive: true });
const write = (file: string, value: unknown) =>
  writeFileSync(release.path('recorded', file), `${JSON.stringify(value, undefined, 1)}\n`);

/** The package does not export its schema, so this looks for the module that defines it. */
async function designSchema(): Promise<unknown> {
  const modules = globSync('dist/**/*.js', { cwd: packageFolder }).map((path) => join(packageFolder, path));
  const path = modules.find((each) => readFileSync(each, 'utf8').includes('export const designSchema ='));
  if (!path) throw new Error("No module of the build exports 'designSchema'.");
  const schema = (await import(pathToFileURL(path).href)).designSchema.toJSONSchema({ reused: 'ref' });
  const isWording = (key: string, value: unknown) =>
    ['title', 'description', 'dimension'].includes(key) && typeof value === 'string';
  return JSON.parse(JSON.stringify(schema, (key, value) => (isWording(key, value) ? undefined : value)));
}

write('design-schema.json', await designSchema());
write('options.json', await using(readHelp));

const projects: Record<string, unknown> = {};
for (const project of projectsOf(release)) {
  projects[project] = await using(async (space) => {
    unpack(release, project, space);
    const { grids } = await readProject(release.json('stored', `${project}.show.json`), space);
    return { design: await designOf('project.fwp', space), grids };
  });
}
write('projects.json', projects);

const outlines: Record<string, unknown> = {};
for (const scenario of scenariosOf(release)) {
  const played = await using((space) => play(release, scenario, space));
  outlines[scenario.name] = played.outlines;
  for (const fault of played.faults) console.error(`The release itself fails '${scenario.name}'. ${fault}`);
  if (played.faults.length > 0) process.exitCode = 1;
}
write('outlines.json', outlines);
