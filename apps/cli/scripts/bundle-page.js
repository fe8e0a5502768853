// Makes one file of the script that `tercet view` and `tercet wrap` send to the browser.
import { build } from 'rolldown';

await build({
  input: 'dist/serve/page.js',
  platform: 'browser',
  // It draws nothing itself, so all that would load on demand is dropped.
  output: { file: 'dist/serve/page.mjs', format: 'esm', minify: true, codeSplitting: false },
});
