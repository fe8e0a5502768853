/** The files of a new project that shows one view. They are what the Source tab holds. */

/** Texts by file name. */
export type Files = Readonly<Record<string, string>>;

export const MAIN = 'main.ts';

/** The packages that examples use besides Tercet, and their versions. */
const PACKAGES = { three: '^0.187.0', 'twemoji-colr-font': '^15.0.3' };

const VIEW_IMPORT = /^import \{ (.*)defineView(.*) \} from 'tercet\/view';$/m;
const BACKEND = 'backend: [webgpu(), webgl(), cpu()],';

const withBackends = (viewImport: string) => `import { cpu } from 'tercet/cpu';
${viewImport}
import { webgl } from 'tercet/webgl';
import { webgpu } from 'tercet/webgpu';`;

/** Turns an example's module, which exports the definition of a view, into a program that shows it. */
export function viewProgram(module: string): string {
  const needsBackend = /^ {2}scene\b/m.test(module);
  const viewImport = "import { $1createView$2 } from 'tercet/view';";
  return module
    .replace(VIEW_IMPORT, needsBackend ? withBackends(viewImport) : viewImport)
    .replace('export default defineView({', `await createView({${needsBackend ? `\n  ${BACKEND}` : ''}`)
    .replaceAll("'../../../node_modules/", "'./node_modules/");
}

export const shaderProgram = (file: string): string => `/// <reference types="vite/client" />
import { PixelShader } from 'tercet';
${withBackends("import { createView } from 'tercet/view';")}
import shader from './${file}?raw';

await createView({
  ${BACKEND}
  scene: new PixelShader({ shader, file: '${file}' }),
  keepAspect: true,
});
`;

export const modelProgram = (path: string): string => `import { loadModel } from 'tercet';
${withBackends("import { createView } from 'tercet/view';")}

// Put the model, and the files that it refers to, in the folder "public".
await createView({
  ${BACKEND}
  scene: await loadModel(${JSON.stringify(path.split('/').map(encodeURIComponent).join('/'))}),
});
`;

const PAGE = `<!doctype html>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Tercet</title>
<link rel="icon" href="data:,">
<script type="module" src="./${MAIN}"></script>
`;

const readme = (version: string) => `# Running this example

Tercet is not on a registry yet. Make its tarball with \`npm pack\` in a checkout, and then run this here:

    npm install path/to/tercet-${version}.tgz
    npm start
`;

/** The files that a project needs around its code. `version` is Tercet's. */
export function scaffoldOf(code: Files, version: string): Files {
  const isUsed = (name: string) => Object.values(code).some((text) => new RegExp(`['"/]${name}[/'"]`).test(text));
  const dependencies = Object.fromEntries(Object.entries(PACKAGES).filter(([name]) => isUsed(name)));
  const devDependencies = { ...(dependencies.three && { '@types/three': PACKAGES.three }), vite: '^8.0.0' };
  const manifest = { private: true, type: 'module', scripts: { start: 'vite' }, dependencies, devDependencies };
  return { 'index.html': PAGE, 'package.json': `${JSON.stringify(manifest, null, 2)}\n`, 'README.md': readme(version) };
}
