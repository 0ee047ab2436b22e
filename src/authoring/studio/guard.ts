// Who may ask the server for what.
import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { TOKEN_HEADER } from '../../web/studio/model/workspace.js';

export const LOOPBACK = '127.0.0.1';

function isSame(given: unknown, token: string): boolean {
  const [one, other] = [Buffer.from(String(given)), Buffer.from(token)];
  return one.length === other.length && timingSafeEqual(one, other);
}

/**
 * Why a request is refused, if it is. Another site can point its own name at 127.0.0.1, but its requests then carry
 * that name. It can also post to our name, but not with our origin.
 */
export function refusalOf({ method, headers }: IncomingMessage, port: number): string | undefined {
  const hosts = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${port}`).host);
  if (!hosts.includes(headers.host ?? '')) return `this server answers only as ${hosts[0]}`;
  const isOwn = method === 'GET' || headers.origin === `http://${headers.host}`;
  return isOwn ? undefined : "this request does not come from the studio's page";
}

/**
 * Another user of this machine can fake the name and the origin, but has not seen the token. A browser sends no header
 * of ours when it opens a page or a stream of events, so a GET may have the token in its address.
 */
export function hasToken({ method, headers, url = '' }: IncomingMessage, token: string): boolean {
  const inAddress = method === 'GET' ? new URLSearchParams(url.split('?')[1]).get('token') : undefined;
  return isSame(headers[TOKEN_HEADER] ?? inAddress, token);
}
