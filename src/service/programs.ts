/** The other programs on this machine that Plumbline can use. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { PACKAGE_ROOT } from './installation.ts';

const BROWSERS_ON_PATH = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const MAC_BROWSERS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_BROWSERS = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];

/** Chromium refuses to start as root with its sandbox on. Every other user keeps it. */
export const SANDBOX_FLAGS: readonly string[] = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** The line of a program's error output that is most likely its reason for failing, without Chromium's prefix. */
export function complaintIn(output: string): string {
  const lines = output.split(/\r?\n/).filter((line) => /^\S/.test(line));
  const line = lines.find((each) => /FATAL|^\w*Error\b/.test(each)) ?? lines.at(-1) ?? 'no reason given';
  return line.replace(/^\[[^\]]*\] *|^\w*Error: |\.$/g, '').slice(0, 300);
}

/** `PLUMBLINE_BROWSER`, else an installed browser that is built on Chromium. */
export function findBrowser(): string | null {
  const { PLUMBLINE_BROWSER, PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  const within = (folders: (string | undefined)[], names: string[]): string[] =>
    names.flatMap((name) => folders.flatMap((folder) => (folder ? [path.join(folder, name)] : [])));
  const candidates = [
    ...within(PATH.split(path.delimiter), BROWSERS_ON_PATH),
    ...MAC_BROWSERS.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...within([PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA], WINDOWS_BROWSERS),
  ];
  return PLUMBLINE_BROWSER || (candidates.find((candidate) => existsSync(candidate)) ?? null);
}

/** The folder of the `electron` package, whose binary may not have been fetched yet. */
export function electronPackage(): string | null {
  try {
    return path.dirname(createRequire(path.join(PACKAGE_ROOT, 'package.json')).resolve('electron'));
  } catch {
    return null;
  }
}

/** `PLUMBLINE_ELECTRON`, else the package's binary if it is there. */
export function installedElectron(): string | null {
  if (process.env.PLUMBLINE_ELECTRON) return process.env.PLUMBLINE_ELECTRON;
  const folder = electronPackage();
  if (!folder || !existsSync(path.join(folder, 'path.txt'))) return null;
  const binary = path.join(folder, 'dist', readFileSync(path.join(folder, 'path.txt'), 'utf8'));
  return existsSync(binary) ? binary : null;
}
