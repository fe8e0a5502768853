/** The magic number and the version, and no section. */
const EMPTY_MODULE = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

/** Says why if no kernel could be compiled here. An engine's own words for a policy ask for more than is needed. */
export function requireWebAssembly(): void {
  if (typeof WebAssembly === 'undefined') throw new Error('WebAssembly is not available.');
  try {
    new WebAssembly.Module(Uint8Array.from(EMPTY_MODULE));
  } catch (cause) {
    throw new Error("The page's content security policy forbids 'wasm-unsafe-eval', which the CPU needs.", { cause });
  }
}
