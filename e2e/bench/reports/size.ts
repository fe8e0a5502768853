// What a small app with one GPU backend downloads. Each file in apps/ is such an app.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, type OutputChunk } from 'rolldown';

const APPS = join(import.meta.dirname, 'apps');
const AIMS_KB: Record<string, number> = { 'lit-mesh': 70, sprites: 60 };

const gzippedKb = (chunks: OutputChunk[]) =>
  chunks.reduce((sum, { code }) => sum + gzipSync(code, { level: 9 }).length, 0) / 1000;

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

/** In thousands of bytes, for each app on each GPU backend. */
export function measureSizes() {
  const apps = readdirSync(APPS).map((file) => basename(file, '.ts'));
  const measure = async (app: string, backend: string) => {
    const chunks = await bundle(app, backend);
    const regl = chunks.filter(({ moduleIds }) => moduleIds.some((id) => /[\\/]regl[\\/]/.test(id)));
    const own = gzippedKb(chunks.filter((chunk) => !regl.includes(chunk)));
    return { name: `${app}, ${backend}`, own, aim: AIMS_KB[app], regl: gzippedKb(regl) };
  };
  return Promise.all(apps.flatMap((app) => ['webgl', 'webgpu'].map((backend) => measure(app, backend))));
}

export async function size(): Promise<void> {
  console.log('size: minified and gzipped by Rolldown, with every chunk that the app could load');
  for (const { name, own, aim, regl } of await measureSizes()) {
    const apart = regl > 0 ? `, and regl ${regl.toFixed(1)} KB` : '';
    console.log(`  ${name.padEnd(20)}${own.toFixed(1).padStart(6)} KB (aim: ${aim})${apart}`);
  }
}
