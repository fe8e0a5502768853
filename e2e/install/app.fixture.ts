// A user's programs. `from` says whether they import from the `whole` package, `tercet`, or from its `parts`.

const IMPORTS = [
  ['tercet', 'scene', 'createRenderer, PerspectiveCamera, Scene'],
  ['tercet', 'loaders', 'loadModel'],
  ['tercet', 'image', 'createImage, renderPixels, savePng'],
  ['tercet', 'text', 'loadDefaultFont, measureText'],
  ['tercet/cpu', 'backend-cpu', 'cpu'],
];

/** The parts that the programs import. */
export const USED_PARTS = IMPORTS.map(([, part]) => `@tercet/${part}`);

const importsFrom = (from) =>
  IMPORTS.map(([entry, part, names]) => `import { ${names} } from '${from === 'parts' ? `@tercet/${part}` : entry}';`);

/** Between them these need workers, the default font and every WebAssembly module. Each result is plain JSON. */
const WORK = `
const scene = new Scene().add(await loadModel(new URL('./model.glb', import.meta.url)));
const camera = PerspectiveCamera.framing(scene);
const ramp = [...(await renderPixels(createImage(2, 1), (x) => [x < 1 ? 0 : 1, 0, 0])).data];
const textWidth = measureText('Waffle', { font: await loadDefaultFont(), size: 20 }).width;`;

/** For Node. It is TypeScript too. */
export const script = (from) => `${importsFrom(from).join('\n')}
${WORK}
const renderer = await createRenderer({ backend: cpu(), width: 80, height: 60 });
renderer.render(scene, camera);
await savePng('library.png', await renderer.readPixels());
renderer.dispose();
console.log(JSON.stringify({ ramp, textWidth }));

// @ts-expect-error The types are not \`any\`.
scene.nonsense;
`;

export const HTML = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/page.js"></script>';

/** Draws on the CPU, with two threads where the page may have them, and on each of `gpus`. */
export const page = (from, gpus) => `${importsFrom(from).join('\n')}
${gpus.map((name) => `import { ${name} } from 'tercet/${name}';`).join('\n')}

globalThis.result = (async () => {
  ${WORK}
  const pictures = {};
  for (const backend of [cpu({ threads: 2 }), ${gpus.map((name) => `${name}()`)}]) {
    const canvas = document.body.appendChild(document.createElement('canvas'));
    const renderer = await createRenderer({ backend, canvas, width: 80, height: 60 });
    renderer.render(scene, camera);
    pictures[renderer.backend] = await renderer.readPixels();
  }
  return { pictures, ramp, textWidth, isolated: crossOriginIsolated };
})();
`;

/** Inputs of the command. They need its module hooks, its compiler of TypeScript and its worker for pixels. */
export const modules = (from) => ({
  'ball.ts': `import { type Shape3D, sphere } from '${from === 'parts' ? '@' : ''}tercet/sdf';
    export default sphere(1) as Shape3D;`,
  'ramp.ts': 'export default (x: number) => [x / 80, 0, 0];',
});

/** Keeps all that some modules export. */
export const everything = (specifiers) =>
  specifiers.map((specifier, i) => `export * as module${i} from '${specifier}';`).join('\n');

/** Imports its arguments, and prints the browser's globals that they read and the globals that they added. */
export const SERVER = `
const read = [];
const names = 'window document navigator self location OffscreenCanvas ImageData Image Worker HTMLElement GPU';
for (const name of names.split(' ')) {
  Object.defineProperty(globalThis, name, { configurable: true, get: () => void read.push(name) });
}
const before = Object.getOwnPropertyNames(globalThis);
for (const specifier of process.argv.slice(2)) await import(specifier);
const added = Object.getOwnPropertyNames(globalThis).filter((name) => !before.includes(name));
console.log(JSON.stringify({ read, added }));
`;
