import { afterEach, beforeAll, expect } from 'vitest';
import type { Remote } from './remote.ts';

/** A module elsewhere that is open during the tests of a `describe` block. A warning there fails the test. */
export function useRemote(open: () => Promise<Remote>): Remote {
  const remote = {} as Remote;
  beforeAll(async () => Object.assign(remote, await open()).close);
  afterEach(() => expect(remote.problems.splice(0)).toEqual([]));
  return remote;
}
