import { extname } from 'node:path';
import type { OpenSubject } from './subject.ts';

export interface InputKind {
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
  /** Whether opening it runs the user's JavaScript. Such a file is never taken from a folder, or put on a queue. */
  readonly runsCode?: boolean;
  /** Imported on demand, so that no kind pays for another's code. */
  load(): Promise<{ open: OpenSubject }>;
}

const MODEL: InputKind = { extensions: ['.glb', '.gltf', '.obj', '.stl', '.ply'], load: () => import('./model.ts') };

const MODULE: InputKind = {
  extensions: ['.ts', '.mts', '.js', '.mjs'],
  runsCode: true,
  load: () => import('./module.ts'),
};

const TILED: InputKind = { extensions: ['.tmx', '.tmj'], load: () => import('./tiled.ts') };

/** It is not among the kinds that are taken from a folder, where most JSON is something else. */
const JSON_FILE: InputKind = { extensions: ['.json'], load: () => import('./json.ts') };

const KINDS: readonly InputKind[] = [
  MODEL,
  TILED,
  { extensions: ['.wgsl'], load: () => import('./shader.ts') },
  MODULE,
];

export const EXTENSIONS = KINDS.flatMap(({ extensions }) => extensions);
export const DATA_EXTENSIONS = KINDS.flatMap(({ extensions, runsCode }) => (runsCode ? [] : extensions));

/** A name that says nothing, as an upload's often does, goes to the model loader, which looks at the content. */
export function kindOf(input: string): InputKind {
  if (extname(input).toLowerCase() === '.json') return JSON_FILE;
  return KINDS.find(({ extensions }) => extensions.includes(extname(input).toLowerCase())) ?? MODEL;
}
