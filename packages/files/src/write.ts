import { FileError, systemError } from './error.ts';

/**
 * Writes a file whole or not at all: beside the target first, then renamed over it. Missing folders are made. A
 * symbolic link is written through, and a device or pipe such as `/dev/stdout` is written to directly.
 */
export async function writeWhole(target: string | URL, content: Uint8Array | string): Promise<void> {
  const fs = globalThis.process?.getBuiltinModule?.('node:fs/promises');
  if (!fs) throw new FileError('unwritable', String(target), 'cannot be written: there is no file system here');
  const { dirname, join } = process.getBuiltinModule('node:path');
  let name = String(target);
  let temporary: string | undefined;
  try {
    if (target instanceof URL) name = process.getBuiltinModule('node:url').fileURLToPath(target);
    const existing = await fs.stat(name).catch(() => undefined);
    if (existing && !existing.isFile()) return await fs.writeFile(name, content);
    const path = existing ? await fs.realpath(name) : name;
    if (existing) await fs.access(path, fs.constants.W_OK);
    await fs.mkdir(dirname(path), { recursive: true });
    temporary = join(dirname(path), `.tercet-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    await fs.writeFile(temporary, content, { flag: 'wx', mode: existing?.mode });
    // The mask has taken its bits from the mode above. Not every file system has modes.
    if (existing) await fs.chmod(temporary, existing.mode).catch(() => {});
    await fs.rename(temporary, path);
  } catch (error) {
    if (temporary) await fs.rm(temporary, { force: true }).catch(() => {});
    throw systemError(error, name, 'unwritable');
  }
}
