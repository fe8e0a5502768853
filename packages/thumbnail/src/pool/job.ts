import type { FileSource } from '@tercet/files';
import { openFile } from '@tercet/files/internal';
import type { Request } from '../request.ts';
import { nameOf } from '../source-name.ts';

/** A request as plain data, for a worker process. */
export interface Job {
  readonly source: string | Uint8Array;
  readonly request: Request;
  /** Relative paths start from here. */
  readonly folder: string;
}

type Content = Exclude<FileSource, string | URL>;

/** A `Blob` cannot be sent to a process, so contents are read here, under the limit on the size of a file. */
export async function jobOf(source: FileSource, { signal, ...request }: Request): Promise<Job> {
  const { limits, root, files } = request.read;
  const bytesOf = async (content: Content, name: string) => (await openFile(content, { name, limits, signal })).bytes;
  const entries: [string, Content][] =
    files && Symbol.iterator in files
      ? Array.from(files, (file) => [file.webkitRelativePath || file.name, file])
      : Object.entries(files ?? {});
  const contents = await Promise.all(entries.map(async ([path, content]) => [path, await bytesOf(content, path)]));
  const name = nameOf(source, request.read);
  const read = { ...request.read, name, root: root?.toString(), files: files && Object.fromEntries(contents) };
  return {
    source: typeof source === 'string' || source instanceof URL ? String(source) : await bytesOf(source, name),
    request: { ...request, read, signal: undefined },
    folder: process.cwd(),
  };
}
