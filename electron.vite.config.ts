import { defineConfig } from 'electron-vite';
import { mergeConfig } from 'vite';
import windowConfig from './renderer/vite.config.ts';

// The oldest runtime that the desktop test runs on is Electron 25, whose Node is 18.
const target = 'node18';
const output = { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' } as const;
const license = { fileName: 'third-party-licences.md' };

export default defineConfig({
  main: {
    build: {
      target,
      license,
      // zod is installed only for the package's types; bundled, it loads faster.
      externalizeDeps: { exclude: ['zod'] },
      rolldownOptions: {
        input: {
          desktop: 'main/desktop.ts',
          cli: 'src/cli/start.ts',
          worker: 'src/service/workers/worker.ts',
          index: 'src/index.ts',
        },
        output,
      },
    },
  },
  preload: { build: { target, rolldownOptions: { input: { preload: 'main/preload.ts' }, output } } },
  renderer: mergeConfig(windowConfig, {
    root: 'renderer',
    build: { license, rolldownOptions: { input: 'renderer/index.html' } },
  }),
});
