import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Workload } from './workload.ts';

const FOLDER = join(import.meta.dirname, 'workloads');

export interface Listed extends Workload {
  /** The file that exports the workload and its sides. */
  readonly file: string;
}

export const workloadNames = (): string[] => readdirSync(FOLDER).map((file) => file.replace(/\.ts$/, ''));

/** The rows of a file, such as `pbr`, or the one row with a variant's full name, such as `pbr:avocado`. */
export async function findWorkloads(name: string): Promise<Listed[]> {
  const [base, variant] = name.split(':');
  if (!workloadNames().includes(base)) return [];
  const file = join(FOLDER, `${base}.ts`);
  const { workloads }: { workloads(): Workload[] } = await import(pathToFileURL(file).href);
  return workloads()
    .filter((workload) => !variant || workload.name === name)
    .map((workload) => ({ ...workload, file }));
}
