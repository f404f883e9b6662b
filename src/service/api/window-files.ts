import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { getMimeType } from 'hono/utils/mime';
import { WINDOW_FOLDER } from '../installation.ts';

const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  // ECharts places its canvases and tooltips with style attributes.
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self'",
  "img-src 'self' data: blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SECURITY_HEADERS = {
  'Content-Security-Policy': CONTENT_POLICY,
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'same-origin',
  'Cache-Control': 'no-store',
} as const;

/** A file of the built window; null for any other path. */
export async function windowFile(urlPath: string): Promise<Response | null> {
  const file = path.join(WINDOW_FOLDER, urlPath === '/' ? 'index.html' : urlPath);
  if (!file.startsWith(WINDOW_FOLDER + path.sep)) return null;
  const bytes = await readFile(file).catch(() => null);
  const headers = { ...SECURITY_HEADERS, 'Content-Type': getMimeType(file) ?? 'application/octet-stream' };
  return bytes && new Response(new Uint8Array(bytes), { headers });
}
