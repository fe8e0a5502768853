import { sequence } from './idl/collections.ts';
import { string } from './idl/converters.ts';
import { INTERNAL } from './idl/interfaces.ts';
import * as initialization from './initialization/gpu.ts';
import { parseOptions } from './initialization/options.ts';

/**
 * Returns what a browser calls `navigator.gpu`, running on the CPU. It takes the place of `create` in npm's `webgpu`.
 *
 * @param options `'timeout=10'` loses a device when one of its passes takes more than 10 seconds; the default is 60.
 * `'threads=4'` gives each device 4 threads; the default is one for each core, up to 16. Dawn's options are ignored.
 * @example
 * const adapter = await create([]).requestAdapter();
 * const device = await adapter.requestDevice();
 */
export function create(options: readonly string[] = []): GPU {
  const settings = parseOptions(sequence(string)(options, 'options'));
  // The classes declare their arguments as unknown, and convert them. Programs see the standard's types.
  return new initialization.GPU(INTERNAL, settings) as unknown as GPU;
}
