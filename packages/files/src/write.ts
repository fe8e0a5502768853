import { FileError, systemError } from './error.ts';
import { isWatched, unwatch, watch } from './temporary-files.ts';

const OWNER_ACCESS = 0o600;

/** Makes a folder and those above it. Node's recursive `mkdir` reports a read-only or full disk as "no such file". */
export async function makeFolder(path: string): Promise<void> {
  const { mkdir, stat } = process.getBuiltinModule('node:fs/promises');
  const parent = process.getBuiltinModule('node:path').dirname(path);
  if (await stat(path).catch(() => undefined)) return;
  if (parent !== path) await makeFolder(parent);
  await mkdir(path).catch((error) => error.code === 'EEXIST' || Promise.reject(error));
}

/** Writes beside `path` and renames. Gives false if a signal that the process survived has removed the temporary file. */
async function replace(path: string, content: Uint8Array | string, mode: number | undefined): Promise<boolean> {
  const fs = process.getBuiltinModule('node:fs/promises');
  const { dirname, join } = process.getBuiltinModule('node:path');
  const temporary = join(dirname(path), `.tercet-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  watch(temporary);
  try {
    // Only this call creates the file, and it is synchronous, so the file cannot appear after a signal has been handled.
    const creation = { flag: 'wx', mode: (mode ?? 0o666) | OWNER_ACCESS };
    process.getBuiltinModule('node:fs').writeFileSync(temporary, '', creation);
    await fs.writeFile(temporary, content, { flag: 'r+' });
    // The mask has taken its bits from the mode above. Not every file system has modes.
    if (mode !== undefined) await fs.chmod(temporary, mode).catch(() => {});
    await fs.rename(temporary, path);
    return true;
  } catch (error) {
    if (!isWatched(temporary)) return false;
    await fs.rm(temporary, { force: true }).catch(() => {});
    throw error;
  } finally {
    await unwatch(temporary);
  }
}

/**
 * Writes a file whole or not at all: beside the target first, then renamed over it. Missing folders are made. A
 * symbolic link is written through, and a device or pipe such as `/dev/stdout` is written to directly.
 */
export async function writeWhole(target: string | URL, content: Uint8Array | string): Promise<void> {
  const fs = globalThis.process?.getBuiltinModule?.('node:fs/promises');
  if (!fs) throw new FileError('unwritable', String(target), 'cannot be written: there is no file system here');
  let name = String(target);
  try {
    if (target instanceof URL) name = process.getBuiltinModule('node:url').fileURLToPath(target);
    const existing = await fs.stat(name).catch(() => undefined);
    if (existing && !existing.isFile()) return await fs.writeFile(name, content);
    const path = existing ? await fs.realpath(name) : name;
    if (existing) await fs.access(path, fs.constants.W_OK);
    await makeFolder(process.getBuiltinModule('node:path').dirname(path));
    let isWritten = false;
    while (!isWritten) isWritten = await replace(path, content, existing?.mode);
  } catch (error) {
    throw systemError(error, name, 'unwritable');
  }
}
