// Every request here goes to a host that the test has started on loopback. Foreign names are header values only.
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { basename, join } from 'node:path';
import { Encoder } from 'cbor-x/index-no-eval';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { dipole, scratchFolder } from '../../scratch.fixture.ts';
import { messageOf, started, windowOn } from './host.fixture.ts';
import { sendAsset } from './window-assets.ts';

/** The path goes out as it is written, which `fetch` would not allow. */
function ask(port, path, headers = {}, method = 'GET') {
  return new Promise((resolve, reject) =>
    request({ host: '127.0.0.1', port, path, headers, method, agent: false })
      .on('response', (response) => resolve(response.resume()))
      .on('upgrade', (response, socket) => resolve(socket.destroy() && response))
      .on('error', reject)
      .end(),
  );
}

const upgrade = {
  connection: 'Upgrade',
  upgrade: 'websocket',
  'sec-websocket-version': '13',
  'sec-websocket-key': Buffer.alloc(16).toString('base64'),
};

test('the page and the socket need the token, a loopback Host and their own Origin', async () => {
  const { port, pathname, origin } = new URL((await started()).address);
  const token = pathname.slice(1, -1);
  const statuses = async (path, headers) => [
    (await ask(port, path, headers)).statusCode,
    (await ask(port, `${path}socket`, { ...upgrade, origin, ...headers })).statusCode,
  ];
  expect(await statuses(pathname, {})).toEqual([200, 101]);
  // Through an SSH tunnel.
  expect(await statuses(pathname, { host: 'localhost:9000', origin: 'http://localhost:9000' })).toEqual([200, 101]);
  expect((await ask(port, `/${token}`)).headers.location).toBe(pathname);
  expect((await ask(port, pathname)).headers).toMatchObject({
    'content-security-policy': expect.stringMatching(
      /^default-src 'none'; script-src 'self' 'wasm-unsafe-eval';.*frame-ancestors 'none'/,
    ),
    'referrer-policy': 'no-referrer',
  });

  const other = new URL((await started()).address).pathname;
  const paths = [
    '/',
    other,
    `/${token.slice(0, -1)}/`,
    `/${token}0/`,
    `/${token.toUpperCase()}/`,
    `/x${pathname}`,
    `/?${token}`,
    `/${pathname}`,
  ];
  for (const path of paths) expect(await statuses(path, {}), path).toEqual([403, 403]);
  for (const name of [
    'other.invalid',
    '127.0.0.1.other.invalid',
    'localhost.other.invalid',
    'localhost@other.invalid',
  ]) {
    const host = `${name}:${port}`;
    expect(await statuses(pathname, { host, origin: `http://${host}` }), host).toEqual([403, 403]);
    expect((await ask(port, pathname, { host, 'x-forwarded-host': 'localhost' })).statusCode).toBe(403);
  }
  for (const foreign of [
    'http://other.invalid',
    'null',
    '',
    'http://127.0.0.1',
    `${origin}.other.invalid`,
    origin.replace('http', 'https'),
  ])
    expect(await statuses(pathname, { origin: foreign }), foreign).toEqual([403, 403]);
  expect((await ask(port, `${pathname}socket`, upgrade)).statusCode).toBe(403);
  expect((await ask(port, `${pathname}other`, { ...upgrade, origin })).statusCode).toBe(403);
  for (const method of ['POST', 'PUT', 'DELETE', 'OPTIONS'])
    expect((await ask(port, pathname, {}, method)).statusCode).toBe(405);
});

test("the address on a browser's command line works once, and opens no socket", async () => {
  const { address, invitation } = await started();
  const { port, pathname, origin } = new URL(invitation);
  expect((await ask(port, `${pathname}socket`, { ...upgrade, origin })).statusCode).toBe(403);
  expect((await ask(port, pathname)).headers.location).toBe(new URL(address).pathname);
  expect((await ask(port, pathname)).statusCode).toBe(403);
});

test("no spelling of a path, and no link, leads out of the window's folder", async () => {
  const root = scratchFolder();
  const folder = join(root, 'window');
  mkdirSync(folder);
  for (const name of ['secret.js', 'window/a.js', 'window/.hidden']) writeFileSync(join(root, name), 'text');
  symlinkSync(join(root, 'secret.js'), join(folder, 'link.js'));
  symlinkSync(root, join(folder, 'up'));
  const server = createServer((asked, response) => sendAsset(folder, asked.url, asked, response)).listen(
    0,
    '127.0.0.1',
  );
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const { port } = server.address();
  expect((await ask(port, '/a.js')).statusCode).toBe(200);
  const ways = [
    '../',
    'x/../../',
    '%2e%2e/',
    '..%2f',
    '%252e%252e/',
    '..\\',
    '..%5c',
    '%c0%ae%c0%ae/',
    'up/',
    `${encodeURI(root)}/`,
  ];
  for (const path of [...ways.map((way) => `/${way}secret.js`), '/link.js', '/.hidden', '/a.js%00', '/up'])
    expect((await ask(port, path)).statusCode, path).toBe(404);

  const host = new URL((await started()).address);
  for (const way of ways.slice(0, 7))
    expect((await ask(host.port, `${host.pathname}${way}${way}package.json`)).statusCode).toBe(404);
});

test("the socket answers calls of the host's own methods, and nothing else that Comlink could do", async () => {
  const { address } = await started();
  const socket = new WebSocket(`${address.replace('http', 'ws')}socket`, { origin: new URL(address).origin });
  const cbor = new Encoder({ useRecords: false, mapsAsObjects: true });
  const answered = [];
  socket.on('message', (bytes) => answered.push(cbor.decode(bytes)[1].id));
  await once(socket, 'open');
  const send = (id, type, path, more) => socket.send(cbor.encode(['host', { id, type, path, ...more }]));
  const inherited = [['constructor'], ['toString'], ['__proto__'], ['__defineGetter__'], ['stoppable']];
  for (const path of [[], ...inherited, ['startup', 'constructor'], ['startup', 'call'], ['constructor', 'keys']])
    send(path.join(), 'APPLY', path);
  for (const type of ['GET', 'SET', 'CONSTRUCT', 'ENDPOINT', 'RELEASE'])
    send(type, type, ['startup'], { value: { type: 'RAW', value: 1 } });
  send('sound', 'APPLY', ['startup']);
  await expect.poll(() => answered, { timeout: 60_000 }).toContain('sound');
  expect(answered).toEqual(['sound']);

  send('proxy', 'APPLY', ['open'], { argumentList: [{ type: 'HANDLER', name: 'proxy', value: {} }] });
  expect((await once(socket, 'close'))[0]).toBe(1007);
});

test('files outside the served folders are refused, also through a link, until they are granted', async () => {
  const server = await started();
  const { host } = await windowOn(server);
  const elsewhere = scratchFolder();
  const file = join(elsewhere, 'a.json');
  writeFileSync(file, JSON.stringify(dipole));
  symlinkSync(elsewhere, join(server.folder, 'link'));
  mkdirSync(join(server.folder, 'z'));
  writeFileSync(join(server.folder, 'b.json'), '');

  const outcomes = await Promise.all([
    host.open(file),
    host.open('link/a.json'),
    host.listFolder('..'),
    host.listFolder('link'),
    host.open(`z/../../${basename(elsewhere)}/a.json`),
    host.deleteStudy('link/a.fwp', 'study'),
    host.save(join(elsewhere, 'a.fwp'), { design: dipole, runs: [] }),
    host.exportFile('link/new.json', dipole, []),
  ]);
  for (const outcome of outcomes) expect(messageOf(outcome)).toContain('outside the folders');
  expect(messageOf(await host.openExample('../../package'))).toContain('no example');
  const { value: listing } = await host.listFolder(server.folder);
  expect([listing.parent, ...listing.entries.map(({ name }) => name)]).toEqual([undefined, 'link', 'z', 'b.json']);

  server.grant(file);
  expect(await host.open(file)).toEqual({ ok: true, value: { design: dipole, runs: [], diagnostics: [] } });
});

test('no name that an export makes up leads outside the served folders', async () => {
  const server = await started();
  const { host } = await windowOn(server);
  const elsewhere = scratchFolder();
  writeFileSync(join(elsewhere, 'kept.s1p'), 'kept');
  symlinkSync(join(elsewhere, 'kept.s1p'), join(server.folder, 'a-mom.s1p'));
  symlinkSync(elsewhere, join(server.folder, 'a-vtk'));
  const { record } = await host.solve('job', dipole, 'mom');
  const renamed = { ...record, run: { ...record.run, solver: `/../../${basename(elsewhere)}/new` } };
  for (const [path, runs] of [
    ['a.s1p', [record, record]],
    ['a.vtm', [record]],
    ['b.s1p', [record, renamed]],
  ])
    expect(messageOf(await host.exportFile(path, dipole, runs))).toContain('outside the folders');
  expect([readdirSync(elsewhere), readFileSync(join(elsewhere, 'kept.s1p'), 'utf8')]).toEqual([['kept.s1p'], 'kept']);
});
