import { Context } from './check/context.ts';
import { DEFAULT_LIMITS, type ShaderLimits } from './check/limits.ts';
import { checkModule } from './check/module.ts';
import type { Overrides } from './check/override.ts';
import { allRules, type Rules } from './check/rules.ts';
import { Fault, ShaderError } from './errors/shader-error.ts';
import type { Shader } from './ir/shader.ts';
import { parseModule } from './syntax/parse-module.ts';

export interface ShaderOptions {
  /** The name that errors give. The default is `shader.wgsl`. */
  readonly file?: string;
  /** Values for `override` declarations, by name or by `@id`. */
  readonly overrides?: Readonly<Record<string, number | boolean>>;
  readonly limits?: Partial<ShaderLimits>;
}

function withZeros(source: string, types: Context['implicitZeros']): string {
  let result = '';
  let done = 0;
  for (const [start, end] of types.sort(([a], [b]) => a - b)) {
    result += `${source.slice(done, end)} = ${source.slice(start, end)}()`;
    done = end;
  }
  return result + source.slice(done);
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
  return compile(text, options, allRules());
}

/**
 * Compiles a built-in shader without the rules that can only reject, so an app with no WGSL of its own does not
 * download them. A test checks that `compileShader` accepts every such shader.
 */
export function compileTrusted(text: string, options: ShaderOptions = {}): Shader {
  return compile(text, options);
}

function compile(text: string, options: ShaderOptions, rules?: Rules): Shader {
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
    const context = new Context(limits, rules);
    const reflection = checkModule(context, parseModule(source, limits.nesting, rules?.reserved), overrides);
    const [unknown] = overrides.pending.keys();
    if (unknown !== undefined) throw new ShaderError('override', `there is no override '${unknown}'`, file);
    const explicitSource = withZeros(source, context.implicitZeros);
    return { source, explicitSource, file, overrides: Object.fromEntries(overrides.applied), ...reflection };
  } catch (error) {
    // Only limits raised far above their defaults let the stack run out.
    if (error instanceof RangeError && /stack/.test(error.message))
      throw new ShaderError('limit', 'it is nested too deeply', file);
    throw error instanceof Fault ? new ShaderError(error.code, error.message, file, { source, at: error.at }) : error;
  }
}
