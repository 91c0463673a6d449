// `node stand-in.fixture.ts APP [ARG...]` runs a built shell under plain Node, with a stand-in for Electron that has
// no window. The host runs in a real process. A parent hears each call as a message, and sends what Electron would emit.
// It follows Electron's documentation, so it finds faults in the shell's logic and in what is shipped, but proves
// nothing about Electron itself.
import { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { join } from 'node:path';

const require = createRequire(import.meta.url);
const tell = (name, ...values) => process.connected && process.send([name, ...values]);
const told = (...names) => Object.fromEntries(names.map((name) => [name, (...values) => void tell(name, ...values)]));

/** Gives whether it may go ahead. */
function emit(emitter, name, details = {}, ...values) {
  let isAllowed = true;
  const preventDefault = () => {
    isAllowed = false;
  };
  emitter.emit(name, { ...details, preventDefault }, ...values);
  return isAllowed;
}

function runAsUtilityProcess(entry) {
  const parentPort = Object.assign(new EventEmitter(), { postMessage: (message) => process.send(message) });
  process.on('message', (data) => parentPort.emit('message', { data }));
  process.on('disconnect', () => process.exit(1));
  process.parentPort = parentPort;
  require(entry);
}

function runAsMainProcess(folder, args) {
  const ready = Promise.withResolvers();
  const app = Object.assign(new EventEmitter(), {
    isPackaged: true,
    commandLine: told('appendSwitch'),
    whenReady: () => ready.promise,
    getPath: () => process.cwd(),
    requestSingleInstanceLock: (data) => {
      tell('requestSingleInstanceLock', data);
      return !args.includes('--second');
    },
    quit: () => emit(app, 'will-quit') && app.exit(),
    exit: (status) => process.send(['exit'], () => process.exit(status)),
    ...told('releaseSingleInstanceLock', 'setAppUserModelId', 'setAboutPanelOptions'),
    ...told('clearRecentDocuments', 'addRecentDocument'),
  });
  const handlers = new Map();
  const ipc = Object.assign(new EventEmitter(), { handle: (channel, handler) => handlers.set(channel, handler) });
  const session = {
    setPermissionRequestHandler() {},
    setPermissionCheckHandler: (check) => handlers.set('permission', check),
  };
  const page = Object.assign(new EventEmitter(), { ipc, session, setWindowOpenHandler() {} }, told('send', 'reload'));
  const window = Object.assign(new EventEmitter(), told('focus', 'setIcon', 'close', 'destroy'), {
    webContents: page,
    isMinimized: () => false,
    isDestroyed: () => false,
    loadURL: async (address) => tell('loadURL', address),
  });
  let chosen = '';
  let menu = [];
  const electron = {
    app,
    BrowserWindow: new Proxy(Object, {
      construct(_, [options]) {
        tell('BrowserWindow', options);
        return window;
      },
    }),
    Menu: {
      buildFromTemplate: (template) => template,
      setApplicationMenu(template) {
        menu = template.flatMap(({ submenu = [] }) => submenu);
      },
    },
    dialog: {
      ...told('showErrorBox'),
      showMessageBoxSync: () => 0,
      showOpenDialog: async () => ({ canceled: false, filePaths: [chosen] }),
    },
    utilityProcess: {
      fork(entry) {
        const child = fork(import.meta.filename, ['--utility', entry], { serialization: 'advanced' });
        tell('fork', child.pid);
        return Object.assign(child, { postMessage: (message) => child.send(message) });
      },
    },
  };
  const commands = {
    ready: ready.resolve,
    app: (...event) => emit(app, ...event),
    page: (...event) => emit(page, ...event),
    window: (...event) => emit(window, ...event),
    ipc: (...event) => emit(ipc, ...event),
    click: (label) => menu.find((item) => item.label?.replace('&', '') === label).click(),
    permission: (name, origin) => handlers.get('permission')(page, name, origin),
    choose(channel, origin, path) {
      chosen = path;
      return handlers.get(channel)({ senderFrame: { origin } }, []).catch(String);
    },
  };
  process.on('message', async ([command, ...values]) => tell('answer', await commands[command](...values)));
  process.on('disconnect', () => process.exit(1));

  const load = Module._load;
  Module._load = (name, ...rest) => (name === 'electron' ? electron : load(name, ...rest));
  process.argv = [process.execPath, ...args];
  require(join(folder, JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).main));
}

const [first, ...others] = process.argv.slice(2);
if (first === '--utility') runAsUtilityProcess(others[0]);
else runAsMainProcess(first, others);
