// The command line as a whole process, on a job so small that its start is most of the time.
import { readFileSync } from 'node:fs';
import { runPeer } from './peer.ts';
import { launcher } from './product.ts';
import type { TimedRow } from './row.ts';

const example = new URL('../../resources/examples/dipole.json', import.meta.url);

const startedBy = (name: string, node: string, which: string): TimedRow => ({
  name,
  work: `fieldwright run dipole.json --solver mom (101 frequencies and a pattern), start to exit, from ${which}`,
  maxSeconds: 0.5,
  prepare() {
    const files = { 'dipole.json': readFileSync(example, 'utf8') };
    const version = runPeer(node, ['--version'], {}).trim();
    return async () => {
      const summary = runPeer(node, [launcher, 'run', 'dipole.json', '--solver', 'mom'], files);
      return `Node ${version}; ${/Impedance at .*/.exec(summary)?.[0].replace(/ +/g, ' ')}`;
    };
  },
});

export const startRows = [
  startedBy('start-cli', process.execPath, "Fieldwright's own Node"),
  // If it is too old, the launcher hands over to the other.
  startedBy('start-cli-system', process.env.npm_node_execpath ?? process.execPath, 'the Node that runs npm'),
];
