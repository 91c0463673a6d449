// Where this copy of Fieldwright keeps its own files, whether it runs from the source or from dist.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);

export const { version } = require('#package') as { version: string };
export const packageFolder = dirname(require.resolve('#package'));
export const windowFolder = join(packageFolder, 'dist', 'window');
export const examplesFolder = join(packageFolder, 'resources', 'examples');
export const iconsFolder = join(packageFolder, 'resources', 'icons');
