import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { Hono, type MiddlewareHandler } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import { InputError, codeOf } from '../../base/errors.ts';
import type { Service } from '../service.ts';
import { createRouter } from './router.ts';

/** Any port, so that the app also works through an SSH tunnel. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const SINGLE_USE_MS = 120_000;

export interface LoopbackServer {
  /** With the token. */
  readonly url: string;
  /** An address that works once, within two minutes: other users can read the command line that opens a browser. */
  singleUseUrl(): string;
  close(): void;
}

/** Serves the app to this machine alone. Port 0 takes a free one. */
export async function serveOnLoopback(service: Service, port: number): Promise<LoopbackServer> {
  const token = newToken();
  const singleUse = new Set<string>();
  const app = new Hono().use(guard(token, singleUse)).route('/', createRouter(service));
  // An upload of gigabytes may take longer than Node's five minutes.
  const server = createServer({ requestTimeout: 0 }, getRequestListener(app.fetch));
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    const cause = codeOf(error) === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${codeOf(error)})`;
    throw new InputError(`Port ${port} ${cause}. Choose another with --port, or leave it out to take a free one.`);
  }
  const urlWith = (secret: string): string =>
    `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${secret}`;
  return {
    url: urlWith(token),
    singleUseUrl: () => {
      const secret = newToken();
      singleUse.add(secret);
      setTimeout(() => singleUse.delete(secret), SINGLE_USE_MS).unref();
      return urlWith(secret);
    },
    close: () => server.close().closeAllConnections(),
  };
}

function newToken(): string {
  return randomBytes(24).toString('base64url');
}

/** Host stops a name that has been rebound to loopback, Origin stops other pages, and the token other users. */
function guard(token: string, singleUse: Set<string>): MiddlewareHandler {
  const isToken = (given = ''): boolean => {
    const [a, b] = [Buffer.from(given), Buffer.from(token)];
    return a.length === b.length && timingSafeEqual(a, b);
  };
  return async (context, next) => {
    const { host = '', origin, authorization } = context.req.header();
    if (!LOOPBACK_HOST.test(host)) return context.text('Plumbline answers only on 127.0.0.1 and localhost.', 403);
    if (origin !== undefined && origin !== `http://${host}`)
      return context.text('Plumbline answers only its own page.', 403);

    // Cookies are shared between ports, so each server has its own.
    const url = new URL(context.req.url);
    const cookie = `plumbline-${url.port}`;
    const given = context.req.query('token') ?? '';
    if (context.req.method === 'GET' && url.pathname === '/' && (isToken(given) || singleUse.delete(given))) {
      setCookie(context, cookie, token, { httpOnly: true, sameSite: 'Strict', path: '/' });
      url.searchParams.delete('token');
      return context.redirect(`/${url.search}`);
    }
    if (isToken(getCookie(context, cookie)) || isToken(authorization?.replace(/^Bearer /, ''))) return next();
    return context.text('Open the address that "plumbline serve" printed: it holds the token of this start.', 401);
  };
}
