// For `npm install --global GIT_URL`, npm prepares its temporary clone with a second install, which inherits
// `--global`. That one replaces the folder being installed by a link to the clone, which npm then deletes.
import { copyFileSync, lstatSync, mkdirSync, realpathSync, rmSync, unlinkSync } from 'node:fs';
import path from 'node:path';

/** Turns that link back into a folder, and returns it. Null for any other kind of install, `npm link` among them. */
export function reclaimGlobalFolder() {
  const { _PACOTE_NO_PREPARE_: isGitInstall, npm_config_global_prefix: prefix } = process.env;
  if (!isGitInstall || !prefix) return null;
  const folder = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'plumbline');
  const isLink = lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || realpathSync(folder) !== realpathSync('.')) return null;
  unlinkSync(folder);
  mkdirSync(folder);
  return folder;
}

/** The dependencies that npm had already put there went with the folder. */
export function restoreDependencies(folder, npm) {
  const manifests = ['package.json', 'package-lock.json'];
  for (const name of manifests) copyFileSync(name, path.join(folder, name));
  npm('ci --omit=dev --include=optional --ignore-scripts --loglevel=error', folder);
  for (const name of manifests) rmSync(path.join(folder, name));
}
