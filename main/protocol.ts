import { protocol, session } from 'electron';
import { createRouter } from '../src/service/api/router.ts';
import type { Service } from '../src/service/service.ts';
import { confine } from './security.ts';

const SCHEME = 'plumbline';
export const APP_URL = `${SCHEME}://app/`;

/** Must run before the app is ready. */
export function registerScheme(): void {
  const privileges = { standard: true, secure: true, supportFetchAPI: true, stream: true };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }]);
}

/** Puts the router behind the app's own protocol, so no port is opened. */
export function mountApp(service: Service): void {
  const router = createRouter(service);
  protocol.handle(SCHEME, async (request) => router.fetch(request));
  confine(session.defaultSession, (url) => url.startsWith(APP_URL));
}
