import { afterEach, expect, test, vi } from 'vitest';
import { requireWebAssembly } from './require-webassembly.ts';

afterEach(() => vi.unstubAllGlobals());

test('a refusal is blamed on a security policy in a page, and on the runtime elsewhere', () => {
  class Module {
    constructor() {
      throw new Error('Wasm code generation disallowed by embedder');
    }
  }
  vi.stubGlobal('WebAssembly', { Module });
  expect(requireWebAssembly).toThrow(/^This runtime does not let .* \(workerd\)/);
  vi.stubGlobal('location', {});
  expect(requireWebAssembly).toThrow(/^The page's content security policy/);
});
