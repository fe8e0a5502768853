import type { FileSource } from '@tercet/files';
import { DeferredImages } from '@tercet/image/internal';
import type { DrawSettings } from '../options/settings.ts';

/** A pipe gives its bytes only once, and the web should be asked only once. */
function canReadAgain(source: FileSource): boolean {
  if (typeof source !== 'string' && !(source instanceof URL)) return true;
  try {
    return process.getBuiltinModule('node:fs').statSync(source).isFile();
  } catch {
    return false;
  }
}

/**
 * Lets `attempt` load and draw a model whose textures the drawing threads decode. If one turns out to be damaged, it is
 * called again with nothing to defer them to, and so gets the loader's warning and placeholder.
 */
export async function withDeferredImages<Result>(
  source: FileSource,
  { backend = 'cpu' }: DrawSettings,
  signal: AbortSignal | undefined,
  attempt: (deferred?: DeferredImages) => Promise<Result>,
): Promise<Result> {
  if (backend !== 'cpu' || !globalThis.process?.getBuiltinModule || !canReadAgain(source)) return attempt();
  const deferred = new DeferredImages();
  const result = await attempt(deferred);
  return (await deferred.areSound(signal)) ? result : attempt();
}
