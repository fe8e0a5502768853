import { FileError, systemError } from './error.ts';
import { concatenate } from './inflate.ts';
import type { CaseMatcher } from './letter-case.ts';
import { checkLimit } from './limits.ts';
import { type Access, isAbsolute, missing, outside, type Place, spellings, tails } from './place.ts';

const fs = () => process.getBuiltinModule('node:fs/promises');
const paths = () => process.getBuiltinModule('node:path');

export function isWithin(folder: string, path: string): boolean {
  const relative = paths().relative(folder, path);
  return relative.split(paths().sep)[0] !== '..' && !paths().isAbsolute(relative);
}

async function read(path: string, { limits, signal }: Access): Promise<Uint8Array> {
  try {
    const status = await fs().stat(path);
    checkLimit(limits, 'fileBytes', status.size, path);
    if (status.isFile()) {
      const bytes = await fs().readFile(path, { signal });
      return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    }
    // A pipe or a device has no size to check beforehand.
    const chunks: Uint8Array[] = [];
    let total = 0;
    for await (const chunk of process.getBuiltinModule('node:fs').createReadStream(path, { signal })) {
      total += chunk.length;
      checkLimit(limits, 'fileBytes', total, path);
      chunks.push(chunk);
    }
    return concatenate(chunks);
  } catch (error) {
    signal?.throwIfAborted();
    throw systemError(error, path, 'unreadable');
  }
}

export interface DiskAccess extends Access {
  readonly letterCase: CaseMatcher;
}

/** Finds what the file `name` in `folder` refers to. Nothing outside `root` is read, however links lead there. */
export async function findOnDisk(name: string, folder: string, root: string, reference: string, access: DiskAccess) {
  const written = spellings(reference).map((path) => paths().resolve(folder, path));
  const foreign = isAbsolute(reference) || !isWithin(root, written[0]);
  const moved = foreign ? spellings(reference).flatMap(tails) : [];
  for (const candidate of [...written, ...moved.map((path) => paths().resolve(folder, path))]) {
    const path = isWithin(root, candidate) ? await access.letterCase.match(root, candidate) : undefined;
    const real =
      path &&
      (await fs()
        .realpath(path)
        .catch(() => undefined));
    if (!path || !real) continue;
    if (!isWithin(await fs().realpath(root), real)) throw outside(name, reference);
    const shown = isWithin('.', path) ? paths().relative('.', path) : path;
    if (!(await fs().stat(real)).isFile()) throw new FileError('unreadable', name, `"${reference}" is not a file`);
    return diskPlace(shown, root, access);
  }
  if (!isWithin(root, written[0])) throw outside(name, reference);
  access.onRead?.(written[0]);
  throw missing(name, reference);
}

export function diskPlace(path: string, root: string | undefined, access: DiskAccess): Place {
  const folder = paths().resolve(paths().dirname(path));
  return {
    name: path,
    read: () => read(path, access),
    find: (reference) => findOnDisk(path, folder, paths().resolve(root ?? folder), reference, access),
  };
}
