/** `npm run dist -- [--linux] [--mac] [--win] [--dir]` makes installers in dist/, by default for this platform. */
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { build, type Configuration } from 'electron-builder';
import manifest from '../package.json' with { type: 'json' };

const STAGE = path.join('dist', 'app');
const SQLITE = path.join('node_modules', 'better-sqlite3');
const SHIPPED = ['out/main', 'out/preload', 'out/renderer', 'main/resources', 'LICENSE'];

const flag = { type: 'boolean' } as const;
const { values } = parseArgs({
  options: { linux: flag, mac: flag, win: flag, dir: flag, 'electron-dist': { type: 'string' } },
});

const config: Configuration = {
  appId: 'org.plumbline.app',
  electronVersion: manifest.dependencies.electron,
  // A folder that holds an unpacked Electron, for machines that cannot download one.
  electronDist: values['electron-dist'],
  directories: { app: STAGE, output: 'dist' },
  icon: 'main/resources/icon.png',
  // Workers and SQLite's binary are loaded as plain files. That binary serves every Electron, so nothing is rebuilt.
  asar: false,
  npmRebuild: false,
  publish: null,
  fileAssociations: [
    { ext: 'ulg', name: 'PX4 ULog', description: 'PX4 flight log', mimeType: 'application/x-ulog', role: 'Viewer' },
  ],
  linux: { target: ['AppImage', 'tar.gz'], category: 'Science' },
  // By default the AppImage's menu entry turns the sandbox off, even where it works.
  appImage: { executableArgs: [] },
  mac: {
    target: ['dmg'],
    category: 'public.app-category.utilities',
    // Without a certificate, sign ad hoc: macOS calls an unsigned download damaged. The hardened runtime would then
    // refuse to load Electron's own libraries.
    ...(!process.env.CSC_LINK && !process.env.CSC_NAME && { identity: '-', hardenedRuntime: false }),
  },
  // File associations need an installation for all users.
  nsis: { oneClick: false, perMachine: true },
  win: { target: ['nsis'] },
};

/** The app alone: npm's package also depends on Electron and on Node, which an installer must not carry twice. */
function stage(): void {
  rmSync(STAGE, { recursive: true, force: true });
  mkdirSync(STAGE, { recursive: true });
  for (const shipped of SHIPPED) cpSync(shipped, path.join(STAGE, shipped), { recursive: true });
  for (const name of [SQLITE, path.join('node_modules', 'node-addon-api')]) {
    cpSync(name, path.join(STAGE, name), {
      recursive: true,
      filter: (file) => !['deps', 'src'].includes(path.relative(SQLITE, file)),
    });
  }
  const { name, productName, version, description, license, author, main } = manifest;
  const dependencies = { 'better-sqlite3': manifest.dependencies['better-sqlite3'] };
  writeFileSync(
    path.join(STAGE, 'package.json'),
    JSON.stringify({ name, productName, version, description, license, author, main, dependencies }),
  );
}

stage();
const targets = (isWanted?: boolean): string[] | undefined => (isWanted ? [] : undefined);
await build({
  config,
  dir: values.dir,
  linux: targets(values.linux),
  mac: targets(values.mac),
  win: targets(values.win),
});
