import { decodeText, openFile } from '@tercet/files/internal';
import type { OpenSubject } from './subject.ts';

/** Tiled has long called its maps `.json`, and some programs call glTF so. */
export const open: OpenSubject = async (input, settings, read) => {
  const text = decodeText((await openFile(input, read)).bytes);
  const isModel = text.includes('"asset"') && !text.includes('"tilewidth"');
  return (await (isModel ? import('./model.ts') : import('./tiled.ts'))).open(input, settings, read);
};
