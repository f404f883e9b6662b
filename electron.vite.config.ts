import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';

// The oldest runtime that the desktop test runs on is Electron 25: Node 18 and Chromium 114.
const commonJs = { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' } as const;

export default defineConfig({
  main: {
    build: {
      target: 'node18',
      rolldownOptions: {
        input: { desktop: 'main/desktop.ts', cli: 'src/cli/main.ts', worker: 'src/service/workers/worker.ts' },
        output: commonJs,
      },
    },
  },
  preload: {
    build: { target: 'node18', rolldownOptions: { input: { preload: 'main/preload.ts' }, output: commonJs } },
  },
  renderer: {
    root: 'renderer',
    plugins: [vue()],
    build: { target: 'chrome114', minify: true, rolldownOptions: { input: 'renderer/index.html' } },
  },
});
