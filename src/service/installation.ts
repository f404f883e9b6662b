import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** This file is two folders down both as source and once built. */
export const PACKAGE_ROOT = path.resolve(path.dirname(fileURLToPath(import.meta.url)), '..', '..');

/** The built window. */
export const WINDOW_FOLDER = path.resolve(process.env.PLUMBLINE_WINDOW || path.join(PACKAGE_ROOT, 'out', 'renderer'));
