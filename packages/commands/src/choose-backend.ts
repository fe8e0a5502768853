import type { Backend, BackendFactory, Canvas } from './backend.ts';
import { fail } from './render-error.ts';

/** A backend that did not start, and why. */
export interface SkippedBackend {
  readonly name: string;
  readonly reason: string;
}

export interface Choice {
  readonly factory: BackendFactory;
  readonly backend: Backend;
  readonly skipped: readonly SkippedBackend[];
}

/** Tries the backends in order, and returns the first that starts. */
export async function chooseBackend(factories: readonly BackendFactory[], canvas?: Canvas): Promise<Choice> {
  if (!factories.length || factories.some((factory) => typeof factory?.start !== 'function'))
    fail('invalid-argument', 'Give a backend or a list of them, such as cpu() or [webgpu(), webgl(), cpu()].');
  const skipped: SkippedBackend[] = [];
  for (const factory of factories) {
    try {
      return { factory, backend: await factory.start(canvas), skipped };
    } catch (error) {
      skipped.push({ name: factory.name, reason: (error as Error)?.message ?? String(error) });
    }
  }
  return fail('no-backend', `No backend could start. ${skipped.map((s) => `${s.name}: ${s.reason}`).join(' ')}`);
}
