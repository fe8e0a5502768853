import { defaultClientConditions, defineConfig } from 'vite';
import { site } from './scripts/site/plugin.ts';

/** Cross-origin isolation gives the CPU backend its threads. public/_headers asks the same of a static host. */
const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

export default defineConfig({
  base: './',
  plugins: [site()],
  resolve: { conditions: ['@tercet/source', ...defaultClientConditions] },
  server: { host: '127.0.0.1', headers },
  preview: { host: '127.0.0.1', headers },
  build: { target: 'es2023', assetsInlineLimit: 0, chunkSizeWarningLimit: 1200 },
});
