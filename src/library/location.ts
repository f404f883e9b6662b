import path from 'node:path';
import envPaths from 'env-paths';

/** The file named, else `PLUMBLINE_LIBRARY`, else one in the user's data folder. */
export function libraryPath(named?: string): string {
  const inDataFolder = path.join(envPaths('plumbline', { suffix: '' }).data, 'library.sqlite');
  return path.resolve(named || process.env.PLUMBLINE_LIBRARY || inDataFolder);
}
