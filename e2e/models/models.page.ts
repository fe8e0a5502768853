import { loadModel } from 'tercet';

/** Each file's counts and bounds, or why it could not be read. */
export function summaries(sources: (string | number[])[]): Promise<unknown[]> {
  const summary = async (source: string | number[]) => {
    const model = await loadModel(typeof source === 'string' ? source : Uint8Array.from(source));
    return { counts: model.counts, bounds: model.getBounds(), warnings: model.warnings.length };
  };
  return Promise.all(sources.map((source) => summary(source).catch((error) => error.message)));
}
