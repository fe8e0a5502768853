import { Context } from './check/context.ts';
import { checkModule } from './check/module.ts';
import type { Overrides } from './check/override.ts';
import { Fault, ShaderError } from './error.ts';
import { DEFAULT_LIMITS, type ShaderLimits } from './limits.ts';
import type { Shader } from './shader.ts';
import { parseModule } from './syntax/parse-module.ts';

export interface ShaderOptions {
  /** The name that errors give. The default is `shader.wgsl`. */
  readonly file?: string;
  /** Values for `override` declarations, by name or by `@id`. */
  readonly overrides?: Readonly<Record<string, number | boolean>>;
  readonly limits?: Partial<ShaderLimits>;
}

/**
 * Parses and checks WGSL. What it returns runs on every backend.
 *
 * @throws {ShaderError} for a mistake, or for WGSL that not every backend can run.
 * @example
 * const shader = compileShader('@fragment fn main() -> @location(0) vec4f { return vec4(1); }', { file: 'white.wgsl' });
 * shader.entryPoints[0].name; // 'main'
 */
export function compileShader(text: string, options: ShaderOptions = {}): Shader {
  const { file = 'shader.wgsl' } = options;
  if (typeof text !== 'string') throw new ShaderError('syntax', 'the source of a shader must be a string', file);
  const source = text.replace(/^\ufeff/, '');
  const limits = { ...DEFAULT_LIMITS };
  for (const key of Object.keys(limits) as (keyof ShaderLimits)[]) limits[key] = options.limits?.[key] ?? limits[key];
  if (source.length > limits.sourceLength) {
    throw new ShaderError('limit', `the source is longer than ${limits.sourceLength} characters`, file);
  }
  const overrides: Overrides = {
    pending: new Map(Object.entries(options.overrides ?? {})),
    applied: new Map(),
    ids: new Set(),
  };
  try {
    const reflection = checkModule(new Context(limits), parseModule(source, limits.nesting), overrides);
    const [unknown] = overrides.pending.keys();
    if (unknown !== undefined) throw new ShaderError('override', `there is no override '${unknown}'`, file);
    return { source, file, overrides: Object.fromEntries(overrides.applied), ...reflection };
  } catch (error) {
    throw error instanceof Fault ? new ShaderError(error.code, error.message, file, { source, at: error.at }) : error;
  }
}
