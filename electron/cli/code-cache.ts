// Loads the built program's chunks with the bytecode that V8 made of them before. Node's own compile cache is taken
// before a module runs, and so lacks every function that is compiled at its first call. This one is taken at exit.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';

/** V8 checks only a source's length against its bytecode. The hash of the content in a chunk's name does the rest. */
const chunkName = /^\.\/[\w.-]+\.[0-9a-f]{12}\.cjs$/;

function readIfThere(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

function keep(file: string, script: Script): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    // Other processes may be reading it.
    writeFileSync(`${file}.${process.pid}`, script.createCachedData());
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // An installation that cannot be written to only starts a little later.
  }
}

/** Exports that are loaded when one is first read. */
const deferred = (load: () => unknown) => new Proxy({}, { get: (_, key) => Reflect.get(load() as object, key) });

/** Stands in for `require` throughout the chunks in `folder`. */
export function cachingRequire(require: NodeJS.Require, folder: string) {
  const modules = new Map<string, { exports: unknown }>();
  const uncached: { file: string; script: Script; tag: number }[] = [];
  process.on('exit', () => {
    // The tag covers V8's version, its flags and the processor. Flags can change while the program runs.
    for (const { file, script, tag } of uncached) if (tag === cachedDataVersionTag()) keep(file, script);
  });

  function load(name: string): unknown {
    if (!chunkName.test(name)) return require(name);
    const loaded = modules.get(name);
    if (loaded) return loaded.exports;
    const tag = cachedDataVersionTag();
    const [filename, file] = [join(folder, name), join(folder, 'bytecode', String(tag), `${name}.bin`)];
    const cachedData = readIfThere(file);
    const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
    const script = new Script(source, { filename, cachedData });
    if (!cachedData || script.cachedDataRejected) uncached.push({ file, script, tag });
    const module = { exports: {} };
    modules.set(name, module);
    try {
      script.runInThisContext()(module.exports, standIn, module, filename, folder);
    } catch (error) {
      modules.delete(name);
      throw error;
    }
    return module.exports;
  }

  const loadOrDefer = (name: string) => (name.startsWith('./deferred-') ? deferred(() => load(name)) : load(name));
  const standIn = Object.assign(loadOrDefer, { resolve: require.resolve });
  return standIn;
}
