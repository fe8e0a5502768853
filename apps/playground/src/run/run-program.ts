/** Runs an edited program. This module and its parsers are downloaded when the visitor first edits a script. */
import { isViewDefinition } from '@tercet/view/internal';
import type { Draft } from '../project/draft.ts';
import { MAIN } from '../project/project.ts';
import { evaluate } from './evaluate.ts';
import { ASSETS, type Host, packagesFor } from './packages.ts';

/** Timers that do nothing once the signal is aborted, so that a program ends when another replaces it. */
function timersUntil(signal: AbortSignal) {
  const whileAlive =
    (callback: (...args: unknown[]) => void) =>
    (...args: unknown[]) =>
      signal.aborted || callback(...args);
  return {
    requestAnimationFrame: (callback: () => void) => requestAnimationFrame(whileAlive(callback)),
    setTimeout: (callback: () => void, delay?: number, ...args: unknown[]) =>
      setTimeout(whileAlive(callback), delay, ...args),
    setInterval(callback: () => void, delay?: number, ...args: unknown[]) {
      const timer = setInterval(whileAlive(callback), delay, ...args);
      signal.addEventListener('abort', () => clearInterval(timer));
      return timer;
    },
  };
}

/** Resolves when the program's top level has ended. It may call `createView`, or export a view as `tercet view` wants. */
export async function runProgram({ files, limits }: Draft, host: Host): Promise<void> {
  const views: Promise<unknown>[] = [];
  const show: Host['show'] = (definition) => views[views.push(host.show(definition)) - 1];
  const packages = packagesFor({ ...host, show });
  const exports = await evaluate(files, { packages, globals: timersUntil(host.signal), assets: ASSETS, limits });
  if (isViewDefinition(exports.default)) void show(exports.default);
  if (views.length === 0) throw new Error(`${MAIN} shows nothing. The playground needs it to call createView.`);
  await Promise.all(views);
}
