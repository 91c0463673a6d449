import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { descriptionsOnly } from './descriptions-only.ts';

/** Monaco's worker loader imports every editor feature for its side effects. `script/monaco.ts` picks its own. */
const onlyChosenMonacoFeatures: Plugin = {
  name: 'only-chosen-monaco-features',
  transform: {
    filter: { id: /monaco-editor\/esm\/vs\/internal\/common\/workers\.js$/ },
    handler: (code) => code.replace(/^import '[^']*\/(contrib|standalone|diffEditor)\/[^']*';$/gm, ''),
  },
};

export default defineConfig({
  root: fileURLToPath(new URL('../renderer', import.meta.url)),
  base: './',
  plugins: [descriptionsOnly, react(), onlyChosenMonacoFeatures],
  worker: { format: 'es' },
  build: {
    outDir: '../dist/window',
    emptyOutDir: true,
    // Manifold imports this only when it runs under Node.
    rolldownOptions: { external: ['node:module'], checks: { bundlerTimings: false, ineffectiveDynamicImport: false } },
    // The content security policy allows no fonts from data: addresses.
    assetsInlineLimit: 0,
    // The window is served from the local disk, where size costs little.
    chunkSizeWarningLimit: 8000,
    reportCompressedSize: false,
    license: { fileName: 'licences.md' },
  },
});
