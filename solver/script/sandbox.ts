// Runs JavaScript in QuickJS, an interpreter compiled to WebAssembly. It has no files, network or timers.
import { runInNewContext } from 'node:vm';
import quickJs from '@jitl/quickjs-wasmfile-release-sync';
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
  type VmCallResult,
} from 'quickjs-emscripten-core';
import { errorAt, Refusal } from '../base/diagnostic.ts';
import { limits } from '../base/limits.ts';
import { type Ending, installApi, type Services, type Setup } from './api.ts';

const pageBytes = 65536;
/** The least that the interpreter's module asks for. */
const firstBytes = 16 * 2 ** 20;
/** QuickJS must reach its own limit before it fills the thread's stack. */
const maxStackBytes = 256 * 1024;
/** QuickJS does not look at the clock inside a built-in function. This much later, V8 ends it. */
const graceSeconds = 1;

const scriptName = 'script.ts';

/** The script's innermost line in a call stack. */
export function lineIn(stack: string): number | undefined {
  const line = new RegExp(`${scriptName}:(\\d+)`).exec(stack)?.[1];
  return line === undefined ? undefined : Number(line);
}

export function refuseAt(line: number | undefined, message: string): never {
  throw new Refusal([errorAt(line === undefined ? '' : `line ${line}`, message)]);
}

const tooLong = (seconds: number, where = '') =>
  `The script was stopped after ${seconds} s${where}. Look for a loop that never ends.`;
const tooDeep = 'The calls are nested too deeply. Look for a function that calls itself without end.';
const tooLarge = `The script needs over ${limits.script.mebibytes} MiB of memory. Look for a list that grows without end.`;

function explain(thrown: unknown, seconds: number): string {
  // With no memory left for an error, QuickJS throws null.
  if (thrown === null || thrown === '') return tooLarge;
  const { name, message } = Object(thrown) as Partial<Error>;
  if (typeof message !== 'string') return `The script threw ${JSON.stringify(thrown)}.`;
  if (message === 'stack overflow') return tooDeep;
  // QuickJS keeps no line for a loop's own head, and gives that of the statement before.
  if (message === 'interrupted') return tooLong(seconds, ', at or just after this line');
  if (message === 'out of memory') return tooLarge;
  return `${message[0]?.toUpperCase() ?? name}${message.slice(1).trim()}`.replace(/[^.?!…]$/, '$&.');
}

/** A script can change the prototypes through which its result is written, so that is trusted no more than a file. */
function endingIn(text: string): Ending {
  const { design, stacks } = Object(text.startsWith('{') ? JSON.parse(text) : undefined);
  if (Object(design) === design && Object(stacks) === stacks) return { design, stacks };
  return refuseAt(undefined, "The script's design cannot be read. Leave JavaScript's own prototypes as they are.");
}

function execute(context: QuickJSContext, code: string, setup: Setup, services: Services, seconds: number): Ending {
  function unwrap(result: VmCallResult<QuickJSHandle>): QuickJSHandle {
    if (!result.error) return result.value;
    const thrown = context.dump(result.error);
    return refuseAt(lineIn(String(thrown?.stack)), explain(thrown, seconds));
  }
  const call = context.newFunction('call', (name, args) => {
    const service = services[context.getString(name) as keyof Services] as (...args: unknown[]) => unknown;
    return context.newString(JSON.stringify(service(...JSON.parse(context.getString(args))) ?? null));
  });
  const install = unwrap(context.evalCode(`(${installApi})`, 'api', { type: 'global', strict: true }));
  const end = unwrap(context.callFunction(install, context.undefined, context.newString(JSON.stringify(setup)), call));
  // In a function, so that the script's own names may hide the API's.
  unwrap(context.evalCode(`(() => {${code}\n})()`, scriptName, { type: 'global', strict: true }));
  return endingIn(context.getString(unwrap(context.callFunction(end, context.undefined))));
}

/** For work on a script that cannot look at the clock itself. Throws a `Refusal` if it takes too long. */
export function withinTime<T>(seconds: number, work: () => T): T {
  try {
    return runInNewContext('work()', { work }, { timeout: Math.ceil((seconds + graceSeconds) * 1000) });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') refuseAt(undefined, tooLong(seconds));
    if (error instanceof RangeError) refuseAt(undefined, tooDeep);
    throw error;
  }
}

/** Throws a `Refusal`. Each run has an interpreter and a memory of its own, which are dropped whole afterwards. */
export async function runInSandbox(code: string, setup: Setup, services: Services, seconds: number): Promise<Ending> {
  const wasmMemory = new WebAssembly.Memory({
    initial: firstBytes / pageBytes,
    maximum: (limits.script.mebibytes * 2 ** 20) / pageBytes,
  });
  const runtime = (await newQuickJSWASMModuleFromVariant(newVariant(quickJs, { wasmMemory }))).newRuntime();
  const deadline = performance.now() + seconds * 1000;
  runtime.setMaxStackSize(maxStackBytes);
  runtime.setInterruptHandler(() => performance.now() > deadline);
  return withinTime(seconds, () => execute(runtime.newContext(), code, setup, services, seconds));
}
