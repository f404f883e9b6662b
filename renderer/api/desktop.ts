import type { DesktopBridge } from '../../src/service/desktop-bridge.ts';

/** Undefined in a browser. */
export const desktop = (globalThis as { plumblineDesktop?: DesktopBridge }).plumblineDesktop;
