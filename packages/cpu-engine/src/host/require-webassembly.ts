/** The magic number and the version, and no section. */
const EMPTY_MODULE = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

/**
 * Throws an error with the reason if WebAssembly cannot be compiled here. Under a content security policy, the engine's
 * own message asks for a wider permission than is needed.
 */
export function requireWebAssembly(): void {
  if (typeof WebAssembly === 'undefined') throw new Error('WebAssembly is not available.');
  try {
    new WebAssembly.Module(Uint8Array.from(EMPTY_MODULE));
  } catch (cause) {
    // Only pages and their workers have a location, and a policy.
    const reason = globalThis.location
      ? "The page's content security policy forbids 'wasm-unsafe-eval', which the CPU needs."
      : 'This runtime does not let a program compile WebAssembly as it runs, which the CPU needs. Cloudflare Workers (workerd) is one such; use Node, Deno, Bun or a browser.';
    throw new Error(reason, { cause });
  }
}
