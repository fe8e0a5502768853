/**
 * The state in the URL, as in `#pbr?backend=cpu&view=spin&camera=…&p.roughness=0.5`. People keep these links, so a
 * field never changes its meaning. The manual lists the fields.
 */
import { type AddressFields, queryOf } from '@tercet/view/internal';
import { isShaderFile } from '../project/draft.ts';
import type { Files } from '../project/project.ts';

export interface Address {
  readonly id: string;
  readonly query: URLSearchParams;
}

/** Takes the place of an example's id while the visitor's own model is open. */
export const OWN_MODEL = 'model';

export function addressOf(hash: string): Address {
  const [, id, query] = /^#?([^?]*)\??(.*)$/.exec(hash) ?? [];
  return { id, query: new URLSearchParams(query) };
}

export function hashOf(id: string, fields: AddressFields): string {
  const query = queryOf(fields);
  return `#${id}${query && `?${query}`}`;
}

/** An example has at most one shader file. */
const fieldOf = (file: string) => (isShaderFile(file) ? 'wgsl' : `file.${file}`);

export const fileFields = (edits: Files): AddressFields =>
  Object.fromEntries(Object.entries(edits).map(([name, text]) => [fieldOf(name), text]));

/** The files of an example that an address holds in another version. */
export function linkedFiles(query: URLSearchParams, original: Files): Files {
  const linked = Object.keys(original).filter((name) => query.has(fieldOf(name)));
  return Object.fromEntries(linked.map((name) => [name, query.get(fieldOf(name)) ?? '']));
}

/** The fields that mean nothing for an example with these files. Parameters are checked by the view. */
export function unknownFields(query: URLSearchParams, original: Files): string[] {
  const known = [
    'backend',
    'tab',
    'view',
    'mode',
    'background',
    'light',
    'camera',
    ...Object.keys(original).map(fieldOf),
  ];
  return [...query.keys()].filter((field) => !known.includes(field) && !field.startsWith('p.'));
}
