import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [vue()],
  build: {
    target: 'chrome114',
    minify: true,
    emptyOutDir: true,
    // The content policy allows no data: fonts.
    assetsInlineLimit: 0,
    // The window loads from this machine, so size costs nothing in transit.
    chunkSizeWarningLimit: 1000,
    reportCompressedSize: false,
  },
});
