import type { LookName } from '../options/settings.ts';
import type { Look } from './look.ts';

/** Each is imported on demand, so that a plain picture does not wait for the code of shadows and passes. */
export const LOOKS: Record<LookName, () => Promise<{ look: Look }>> = {
  plain: () => import('./plain.ts'),
  studio: () => import('./studio.ts'),
  clay: () => import('./clay.ts'),
  technical: () => import('./technical.ts'),
};
