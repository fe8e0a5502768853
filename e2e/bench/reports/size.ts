// What a small app with one GPU backend downloads. Each file in apps/ is such an app.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, type OutputChunk } from 'rolldown';

const APPS = join(import.meta.dirname, 'apps');
const AIMS_KB: Record<string, number> = { 'lit-mesh': 70, sprites: 60 };

const gzippedKb = (chunks: OutputChunk[]) =>
  (chunks.reduce((sum, { code }) => sum + gzipSync(code, { level: 9 }).length, 0) / 1000).toFixed(1).padStart(6);

async function bundle(app: string, backend: string): Promise<OutputChunk[]> {
  const source = `import { ${backend} } from 'tercet/${backend}'; import { main } from './${app}.ts'; main(${backend}());`;
  const entry = join(APPS, 'entry.js');
  const { output } = await build({
    input: entry,
    platform: 'browser',
    // Its paths lead to the source, and an app gets the build.
    tsconfig: false,
    plugins: [
      { name: 'entry', resolveId: (id) => (id === entry ? id : null), load: (id) => (id === entry ? source : null) },
    ],
    output: { minify: true },
    write: false,
  });
  return output.filter((file) => file.type === 'chunk');
}

export async function size(): Promise<void> {
  console.log('size: minified and gzipped by Rolldown, with every chunk that the app could load');
  for (const app of readdirSync(APPS).map((file) => basename(file, '.ts'))) {
    for (const backend of ['webgl', 'webgpu']) {
      const chunks = await bundle(app, backend);
      const regl = chunks.filter(({ moduleIds }) => moduleIds.some((id) => /[\\/]regl[\\/]/.test(id)));
      const own = chunks.filter((chunk) => !regl.includes(chunk));
      const apart = regl.length > 0 ? `, and regl ${gzippedKb(regl).trim()} KB` : '';
      console.log(`  ${`${app}, ${backend}`.padEnd(20)}${gzippedKb(own)} KB (aim: ${AIMS_KB[app]})${apart}`);
    }
  }
}
