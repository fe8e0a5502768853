import { extname } from 'node:path';

const MODELS = '.glb .gltf .obj .stl .ply .off .3mf .fbx .dae .3ds .step .stp .iges .igs'.split(' ');

/** The extensions of each kind of input, in lower case. */
const KINDS = {
  model: [...MODELS, '.zip'],
  map: ['.tmx', '.tmj'],
  svg: ['.svg', '.svgz'],
  shader: ['.wgsl'],
  module: ['.ts', '.mts', '.js', '.mjs'],
};

export type InputKind = keyof typeof KINDS;

export const EXTENSIONS = Object.values(KINDS).flat();
/** What a batch takes from a folder. That leaves out modules, and `.json`, since most JSON is something else. */
export const DATA_EXTENSIONS = [
  ...KINDS.model,
  ...MODELS.map((model) => `${model}.gz`),
  ...KINDS.map,
  ...KINDS.svg,
  ...KINDS.shader,
];

/** Scripts rely on what a batch makes of these, so a file of another kind beside them must not change that. */
const ESTABLISHED = /\.(glb|gltf|obj|stl|ply|tmx|tmj|wgsl)$/i;
export const isEstablishedKind = (input: string): boolean => ESTABLISHED.test(input);

/** Whether opening a file runs the user's JavaScript. Such a file is never put on a queue. */
export const isModule = (input: string): boolean => KINDS.module.includes(extname(input).toLowerCase());

/**
 * Decides what an input is. A name that says nothing, as an upload's often does, is taken for a model, whose loader
 * looks at the content. Only a `.json` file is read here: Tiled calls its maps so, and some programs call glTF so.
 */
export async function kindOf(input: string, readText: () => Promise<string>): Promise<InputKind> {
  const extension = extname(input).toLowerCase();
  if (extension === '.json') {
    const text = await readText();
    return text.includes('"asset"') && !text.includes('"tilewidth"') ? 'model' : 'map';
  }
  return (Object.keys(KINDS) as InputKind[]).find((kind) => KINDS[kind].includes(extension)) ?? 'model';
}
