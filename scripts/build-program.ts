// Bundles the Node side into dist/program, since finding and compiling some hundred modules takes longer than a
// small solution. The format is CommonJS, because only that can be given bytecode: see electron/cli/code-cache.ts.

import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { build, type Plugin } from 'rolldown';
import { descriptionsOnly } from './descriptions-only.ts';
import { root } from './run-script.ts';

const folder = join(root, 'dist', 'program');

/** These find files of their own beside their code, so they stay in node_modules. All are CommonJS. */
const unbundled = /^(electron|better-sqlite3|occt-import-js|pdfkit)$/;

/** Few runs need these, but synchronous code calls them, which cannot wait for an `import()`. */
const deferred = ['fflate', 'ml-matrix', 'nifti-reader-js'];

const pathOf = (source: string) => relative(root, source).replaceAll(sep, '/');

/** `solver/jobs/worker.ts` as `solver-workers-worker.cjs`. */
const entryName = (source: string) => pathOf(source).replaceAll('/', '-').replace(/\.ts$/, '.cjs');

/** The way in which the source names a thread's or a process's script, so that it also runs unbuilt. */
const scriptAddress = /new URL\(\s*`(\.[\w./-]+)\$\{extname\(import\.meta\.url\)\}`,\s*import\.meta\.url,?\s*\)/g;

const scriptsAsEntries: Plugin = {
  name: 'scripts-as-entries',
  transform: {
    filter: { id: { exclude: /node_modules/ }, code: 'import.meta' },
    handler(code, id) {
      const others = code
        .replace(scriptAddress, '')
        .replace(/createRequire\(import\.meta\.url\)|\.cjs', import\.meta/g, '');
      if (others.includes('import.meta')) {
        this.error(
          `${id} uses its own address, which bundling changes. Use electron/host/system/installation.ts, or #resources.`,
        );
      }
      return code.replace(scriptAddress, (_, path) => {
        const source = resolve(dirname(id), `${path}.ts`);
        this.emitFile({ type: 'chunk', id: source, fileName: entryName(source) });
        return `new URL('./${entryName(source)}', import.meta.url)`;
      });
    },
  },
};

const throughCodeCache: Plugin = {
  name: 'through-code-cache',
  renderChunk(code, { isEntry }) {
    const standIn = 'require = require("./code-cache.cjs").cachingRequire(require, __dirname);';
    return isEntry ? code.replace(/^(#!.*\n)?("use strict";\n)?/, `"use strict";\n${standIn}\n`) : null;
  },
};

const common = {
  cwd: root,
  platform: 'node',
  // Modules, where a package has them, since what is not used can be dropped from those.
  resolve: { mainFields: ['module', 'main'] as string[] },
  transform: { define: { 'process.env.NODE_ENV': '"production"' } },
} as const;

const output = {
  dir: folder,
  format: 'cjs',
  strict: true,
  // Electron has had faults in resolving ES modules inside an archive, so the program itself imports none.
  dynamicImportInCjs: false,
  entryFileNames: '[name].cjs',
  comments: { jsdoc: false },
} as const;

rmSync(join(root, 'dist', 'electron'), { recursive: true, force: true });
const { output: chunks } = await build({
  ...common,
  input: { launcher: 'electron/cli/launcher.ts', shell: 'electron/shell/main.ts' },
  external: unbundled,
  plugins: [descriptionsOnly, scriptsAsEntries, throughCodeCache],
  checks: { ineffectiveDynamicImport: false, bundlerTimings: false },
  output: {
    ...output,
    cleanDir: true,
    chunkFileNames: '[name].[hash:12].cjs',
    hashCharacters: 'hex',
    codeSplitting: {
      groups: deferred.map((name) => ({
        name: `deferred-${name}`,
        test: (id: string) => id.split(/[\\/]/).includes(name),
      })),
    },
  },
});
// The two bundled packages that look for a file beside their code.
for (const file of ['manifold-3d/manifold.wasm', '@jitl/quickjs-wasmfile-release-sync/dist/emscripten-module.wasm']) {
  copyFileSync(join(root, 'node_modules', file), join(folder, basename(file)));
}

// Which modules each chunk holds, for whoever asks what a command loads.
const contents = chunks.flatMap((chunk) =>
  chunk.type === 'chunk' ? [[chunk.fileName, chunk.moduleIds.filter(isAbsolute).map(pathOf)]] : [],
);
writeFileSync(join(folder, 'contents.json'), JSON.stringify(Object.fromEntries(contents)));

// Each of these must be one file: the first loads the others, and a sandboxed preload script can load nothing.
for (const input of ['electron/cli/code-cache.ts', 'electron/shell/preload.ts']) {
  await build({ ...common, input, external: unbundled, output });
}

// The command has an address that lasts, for scripts and batch jobs.
const command = join(root, 'dist', 'electron', 'cli', 'launcher.js');
mkdirSync(dirname(command), { recursive: true });
writeFileSync(join(dirname(command), 'package.json'), '{ "type": "commonjs" }\n');
writeFileSync(command, "#!/usr/bin/env node\nrequire('../../program/launcher.cjs');\n", { mode: 0o755 });

// Bytecode is kept from the first run that loads a chunk, so that run should be a typical one.
for (const example of ['dipole.json', 'yagi.nec']) {
  execFileSync(process.execPath, [command, 'run', join(root, 'resources', 'examples', example)], { stdio: 'pipe' });
}
