import { execFile } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { convertDepth, loadImage } from 'tercet';
import type { ProcessSide, Settings } from '../workload.ts';
import type { Session } from './session.ts';

export async function startProcess(
  side: ProcessSide,
  settings: Settings,
  output: string,
  nodeFlags: string[],
): Promise<Session> {
  const args = await side.args(settings, output);
  const run = (flags: string[]) => promisify(execFile)(process.execPath, [...flags, ...args]);
  return {
    async time() {
      rmSync(output, { force: true });
      const start = performance.now();
      await run(nodeFlags);
      return performance.now() - start;
    },
    picture: async () => convertDepth(await loadImage(output), 8),
    async peakMemory() {
      if (side.hasChildren) return undefined;
      const { stdout } = await run(['--require', join(import.meta.dirname, 'print-peak-memory.cjs')]);
      return Number(stdout.trim().split('\n').at(-1));
    },
    close: async () => {},
  };
}
