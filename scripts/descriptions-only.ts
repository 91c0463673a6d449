// The list of methods names each once, with its description and its code. The window cannot load that code, and most
// commands need none of it, so a bundle gives `descriptions.ts` a copy of the list that leads to the descriptions alone.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Plugin } from 'rolldown';

const copyName = 'list.descriptions.ts';

export const descriptionsOnly: Plugin & { enforce: 'pre' } = {
  name: 'descriptions-only',
  enforce: 'pre',
  resolveId: {
    filter: { id: /^\.\/list\.ts$/ },
    handler: (_, importer = '') =>
      /[\\/]methods[\\/]descriptions\.ts$/.test(importer) ? importer.replace(/descriptions\.ts$/, copyName) : null,
  },
  load: {
    filter: { id: /[\\/]list\.descriptions\.ts$/ },
    handler: (id) => readFileSync(join(dirname(id), 'list.ts'), 'utf8').replaceAll('/method.ts', '/description.ts'),
  },
};
