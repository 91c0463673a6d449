#!/usr/bin/env node
// The `fieldwright` command. It loads nothing else until it runs under a Node that is recent enough.
import { missingNodeMessage, nodeIsRecent, recentNode, runInForeground } from './runtime.js';

async function launch([, script, ...args]: string[]): Promise<number> {
  if (nodeIsRecent) return (await import('./program.ts')).runProgram(args);
  const node = recentNode();
  if (node) return runInForeground(node, [script, ...args]);
  console.error(missingNodeMessage);
  return 1;
}

void launch(process.argv).then((status) => {
  process.exitCode = status;
});
