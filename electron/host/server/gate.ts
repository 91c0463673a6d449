// Who may speak to the host.
import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** Any port will do, since an SSH tunnel may use another. The name is what defeats DNS rebinding. */
const loopbackHost = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

/**
 * The path that a request asks for below `/TOKEN/`, or undefined if it must be turned away. The token is in the
 * path because a cookie would also go to every other server on this machine.
 */
export function admittedPath(request: IncomingMessage, token: string): string | undefined {
  const { host = '', origin, upgrade } = request.headers;
  if (!loopbackHost.test(host)) return undefined;
  // Browsers name the origin on every socket, and on every request by which another site could read the answer.
  if ((origin !== undefined || upgrade !== undefined) && origin !== `http://${host}`) return undefined;
  const path = (request.url ?? '').split('?')[0];
  const [given, expected] = [Buffer.from(path.slice(0, token.length + 1)), Buffer.from(`/${token}`)];
  const rest = path.slice(token.length + 1);
  return given.length === expected.length && timingSafeEqual(given, expected) && /^(\/|$)/.test(rest)
    ? rest
    : undefined;
}
