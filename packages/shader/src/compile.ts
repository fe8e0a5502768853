import { Context } from './check/context.ts';
import { checkDeclarations } from './check/module.ts';
import { dependencyOrder } from './check/order.ts';
import { reflect } from './check/reflect.ts';
import { COMMON_BUILTINS } from './check/signatures.ts';
import { Fault, isStackOverflow, ShaderError } from './errors/shader-error.ts';
import type { Shader } from './ir/shader.ts';
import { PORTABLE_BUILTINS } from './rare/builtins.ts';
import { rareExpression } from './rare/expressions.ts';
import { checkOverride, type Overrides } from './rare/override.ts';
import { Analysis } from './rules/analysis.ts';
import { DEFAULT_LIMITS, type ShaderLimits } from './rules/limits.ts';
import { RESERVED_WORDS } from './rules/names.ts';
import { portableProfile } from './rules/profile.ts';
import { allRules, checkModule } from './rules/rules.ts';
import { Cursor } from './syntax/cursor.ts';
import { tokenize } from './syntax/lexer.ts';
import { parseDeclarations, parseModule } from './syntax/parse-module.ts';

export interface ShaderOptions {
  /** The name that errors give. The default is `shader.wgsl`. */
  readonly file?: string;
  /** Values for `override` declarations, by name or by `@id`. */
  readonly overrides?: Readonly<Record<string, number | boolean>>;
  readonly limits?: Partial<ShaderLimits>;
}

const DEFAULT_FILE = 'shader.wgsl';

const located = (error: unknown, file: string, source: string): unknown =>
  error instanceof Fault ? new ShaderError(error.code, error.message, file, { source, at: error.at }) : error;

/**
 * Parses and checks WGSL. What it returns runs on every backend.
 *
 * @throws {ShaderError} for a mistake, or for WGSL that not every backend can run.
 * @example
 * const shader = compileShader('@fragment fn main() -> @location(0) vec4f { return vec4(1); }', { file: 'white.wgsl' });
 * shader.entryPoints[0].name; // 'main'
 */
export function compileShader(text: string, options: ShaderOptions = {}): Shader {
  const { file = DEFAULT_FILE } = options;
  if (typeof text !== 'string') throw new ShaderError('syntax', 'the source of a shader must be a string', file);
  const source = text.replace(/^\ufeff/, '');
  const limits = { ...DEFAULT_LIMITS };
  for (const key of Object.keys(limits) as (keyof ShaderLimits)[]) limits[key] = options.limits?.[key] ?? limits[key];
  if (source.length > limits.sourceLength) {
    throw new ShaderError('limit', `the source is longer than ${limits.sourceLength} characters`, file);
  }
  const overrides: Overrides = { pending: new Map(Object.entries(options.overrides ?? {})), applied: new Map() };
  const context = new Context(PORTABLE_BUILTINS);
  const analysis = new Analysis(context, portableProfile(limits));
  context.rules = allRules(analysis);
  context.extension = {
    declaration(declaration) {
      if (declaration.kind === 'override') checkOverride(analysis, declaration, overrides);
    },
    expression: (expression) => rareExpression(context, expression),
  };
  try {
    const module = parseModule(source, limits.nesting, RESERVED_WORDS);
    checkModule(analysis, module);
    const [unknown] = overrides.pending.keys();
    if (unknown !== undefined) throw new ShaderError('override', `there is no override '${unknown}'`, file);
    return { ...reflect(context, module.declarations, source), file, overrides: Object.fromEntries(overrides.applied) };
  } catch (error) {
    // Only limits raised far above their defaults let the stack run out.
    if (isStackOverflow(error)) throw new ShaderError('limit', 'it is nested too deeply', file);
    throw located(error, file, source);
  }
}

/**
 * Compiles a built-in shader with neither the rules that can only refuse nor the parts of WGSL in `rare`, so that an
 * app with no WGSL of its own does not download them. A test checks that `compileShader` gives the same for each.
 */
export function compileTrusted(source: string, { file = DEFAULT_FILE }: Pick<ShaderOptions, 'file'> = {}): Shader {
  try {
    const context = new Context(COMMON_BUILTINS);
    const declarations = parseDeclarations(new Cursor(tokenize(source), Infinity));
    checkDeclarations(context, dependencyOrder(declarations));
    return { ...reflect(context, declarations, source), file, overrides: {} };
  } catch (error) {
    throw located(error, file, source);
  }
}
