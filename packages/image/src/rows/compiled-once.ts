import { ModuleBuilder } from '@tercet/wasm/internal';

/**
 * Gives a function that builds a module when it is first called, and then keeps it. That gives nothing where WebAssembly
 * is missing or refused, as by a content security policy.
 */
export function compiledOnce(define: (module: ModuleBuilder) => void): () => WebAssembly.Module | undefined {
  let compiled: WebAssembly.Module | undefined;
  return () => {
    if (compiled) return compiled;
    const module = new ModuleBuilder();
    define(module);
    try {
      compiled = module.compile(false);
    } catch {
      // Each caller has a slower way.
    }
    return compiled;
  };
}
