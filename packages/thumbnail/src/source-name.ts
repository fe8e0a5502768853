import type { FileSource, ReadOptions } from '@tercet/files';
import type { Node } from '@tercet/scene';

/** What to call a source in messages, as the loaders do. */
export function nameOf(source: FileSource | Node, { name }: ReadOptions): string {
  if (source instanceof URL || (typeof source === 'string' && !/^data:/i.test(source))) return String(source);
  return name ?? ((source as { name?: string }).name || '(data)');
}
