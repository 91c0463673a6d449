#!/usr/bin/env node
// The `fieldwright` command. It loads nothing else until it runs under a Node that is recent enough.
import { missingNodeMessage, nodeIsRecent, recentNode, runInForeground } from './process/runtime.js';

async function launch([, script, ...args]: string[]): Promise<number> {
  if (nodeIsRecent) return (await import('./program.ts')).runProgram(args);
  const node = recentNode();
  if (node) return runInForeground(node, [script, ...args]);
  console.error(missingNodeMessage);
  return 1;
}

/** An exit would cut short what a pipe has not taken yet. */
const drained = (stream: NodeJS.WriteStream) =>
  stream.writableLength > 0 && new Promise((resolve) => stream.on('error', resolve).write('', resolve));

void launch(process.argv).then(async (status) => {
  if (nodeIsRecent) await Promise.all([process.stdout, process.stderr].map(drained));
  // Left to itself, Node would first finish collecting garbage and optimising code.
  process.exit(status);
});
