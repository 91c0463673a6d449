// Serves the built window.
import { readFile, realpath } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { contains } from '../system/disk.ts';

const contentTypes: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ttf': 'font/ttf',
  '.woff2': 'font/woff2',
  '.wasm': 'application/wasm',
};

/** Plain names only, none of which begins with a dot, so that no path leads out of the folder. */
const assetPath = /^(\/[\w-][\w.-]*)+$/;

const contentSecurityPolicy = (host: string) =>
  [
    "default-src 'none'",
    // Booleans and STEP files are worked out in WebAssembly. Text still cannot be run as script.
    "script-src 'self' 'wasm-unsafe-eval'",
    "worker-src 'self'",
    // Monaco writes style elements and attributes as it runs.
    "style-src 'self' 'unsafe-inline'",
    "font-src 'self'",
    "img-src 'self' data: blob:",
    `connect-src 'self' ws://${host}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');

export function sendText(response: ServerResponse, status: number, text: string): void {
  response
    .writeHead(status, { 'content-type': 'text/plain; charset=utf-8', 'x-content-type-options': 'nosniff' })
    .end(`${text}\n`);
}

async function readWithin(folder: string, file: string): Promise<Buffer | undefined> {
  const [root, real] = await Promise.all([realpath(folder), realpath(join(folder, file))]);
  return contains(root, real) ? readFile(real) : undefined;
}

/** `path` is what `admittedPath` gave. */
export async function sendAsset(
  folder: string,
  path: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (request.method !== 'GET' && request.method !== 'HEAD') return sendText(response, 405, 'Only GET is served.');
  // The page's addresses are relative, so it needs the slash after the token.
  if (path === '') return void response.writeHead(308, { location: `${request.url?.split('?')[0]}/` }).end();
  const file = path === '/' ? '/index.html' : path;
  const content = assetPath.test(file) && (await readWithin(folder, file).catch(() => undefined));
  if (!content) return sendText(response, 404, path === '/' ? 'The window is not built: npm run build' : 'Not found.');
  response.writeHead(200, {
    'content-type': contentTypes[extname(file)] ?? 'application/octet-stream',
    'content-security-policy': contentSecurityPolicy(request.headers.host ?? ''),
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-resource-policy': 'same-origin',
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'no-referrer',
    'cache-control': 'no-store',
  });
  response.end(content);
}
