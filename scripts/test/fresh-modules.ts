// Test files share a process, because starting one for each file took a fifth of their time. This runs before
// each file, so that it still gets its own copy of the project's modules and leaves no spy or stub to the next.
import { afterAll, vi } from 'vitest';

vi.resetModules();

afterAll(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
});
