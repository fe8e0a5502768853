import { Context } from './check/context.ts';
import { checkDeclarations } from './check/module.ts';
import { dependencyOrder } from './check/order.ts';
import { Fault, fail, isStackOverflow } from './errors/shader-error.ts';
import type { ShaderModule, Specialization, SpecializedStage } from './ir/module.ts';
import { Analysis } from './rules/analysis.ts';
import { RESERVED_WORDS } from './rules/names.ts';
import type { Profile } from './rules/profile.ts';
import { checkModule } from './rules/rules.ts';
import type * as ast from './syntax/ast.ts';
import { PORTABLE_FEATURES, parseModule } from './syntax/parse-module.ts';
import { webGpuBuiltins } from './webgpu/builtins.ts';
import { type Constants, WebGpuExtension } from './webgpu/extension.ts';
import { type Diagnostic, locate } from './webgpu/messages.ts';
import { MODULE_LIMITS, webGpuProfile } from './webgpu/profile.ts';
import { reflectStage } from './webgpu/reflect.ts';
import { webGpuRules } from './webgpu/rules.ts';

/** What `requires` may ask for, and `GPU.wgslLanguageFeatures` lists. */
export const languageFeatures = (): string[] => [
  ...PORTABLE_FEATURES,
  'readonly_and_readwrite_storage_textures',
  'immediate_address_space',
];

const MOST_ZEROS = 64;
const MOST_WARNINGS = 100;

interface CheckedEntry {
  readonly declaration: ast.Declaration;
  readonly stage: SpecializedStage;
  /** If so, `stage` is only good for reflection, and `specialize` checks the entry point again. */
  readonly usesOverrides: boolean;
}

interface CheckedModule extends ShaderModule {
  readonly declarations: readonly ast.Declaration[];
  readonly entries: ReadonlyMap<string, CheckedEntry>;
}

function newChecker(
  constants?: Constants,
  report?: Profile['report'],
): { analysis: Analysis; extension: WebGpuExtension } {
  const context: Context = new Context(webGpuBuiltins((work, at) => context.rules?.spend(work, at)));
  const analysis = new Analysis(context, webGpuProfile(report));
  const extension = new WebGpuExtension(analysis, constants);
  Object.assign(context, { rules: webGpuRules(analysis), extension, mostZeros: MOST_ZEROS });
  return { analysis, extension };
}

function entryOf(
  analysis: Analysis,
  extension: WebGpuExtension,
  declaration: ast.Declaration,
): CheckedEntry | undefined {
  if (declaration.kind !== 'fn') return undefined;
  const [entry, sampled] = analysis.context.entryPoints.get(declaration) ?? [];
  const size = extension.workgroupSizes.get(declaration);
  if (!entry || !sampled || !size) return undefined;
  analysis.spend(analysis.context.bindings.size + analysis.context.privates.length, declaration.at);
  const usesOverrides = !!analysis.functions.get(entry.definition)?.effects.unsetOverride;
  return { declaration, stage: reflectStage(analysis, entry, sampled, size), usesOverrides };
}

function diagnosticOf(error: unknown): Diagnostic {
  if (isStackOverflow(error)) return { type: 'error', at: 0, cause: 'the shader is nested too deeply' };
  if (error instanceof Fault) return { type: 'error', at: error.at, cause: error.message };
  throw error;
}

/** Checks WGSL as `createShaderModule` does. A mistake is a message, and nothing is thrown. */
export function compileModule(source: string): ShaderModule {
  const warnings = new Map<number, Diagnostic>();
  const report: Profile['report'] = (type, at, cause) => {
    if (warnings.size < MOST_WARNINGS) warnings.set(at, { type, at, cause });
  };
  try {
    const { sourceLength, nesting } = MODULE_LIMITS;
    if (source.length > sourceLength) fail('limit', 0, `the source is longer than ${sourceLength} characters`);
    const parsed = parseModule(source, nesting, RESERVED_WORDS, languageFeatures());
    const { declarations } = parsed;
    const { analysis, extension } = newChecker(undefined, report);
    checkModule(analysis, parsed);
    const entries = declarations.flatMap((declaration) => entryOf(analysis, extension, declaration) ?? []);
    const module: CheckedModule = {
      source,
      valid: true,
      messages: locate(source, [...warnings.values()]),
      entryPoints: entries.map(({ stage }) => stage),
      overrides: declarations.flatMap((declaration) => extension.overrides.get(declaration as ast.Word) ?? []),
      declarations: entries.some(({ usesOverrides }) => usesOverrides) ? declarations : [],
      entries: new Map(entries.map((entry) => [entry.stage.name, entry])),
    };
    return module;
  } catch (error) {
    return {
      source,
      valid: false,
      messages: locate(source, [...warnings.values(), diagnosticOf(error)]),
      entryPoints: [],
      overrides: [],
    };
  }
}

/** Gives one entry point of a valid module the values of its overrides, as creating a pipeline does. */
export function specialize(module: ShaderModule, entryPoint: string, constants: Constants = {}): Specialization {
  const { source, overrides, declarations, entries } = module as CheckedModule;
  const entry = module.valid ? entries.get(entryPoint) : undefined;
  if (!entry) return { error: `there is no entry point '${entryPoint}'` };
  const keys = new Set(overrides.map(({ key }) => key));
  const unknown = Object.keys(constants).find((key) => !keys.has(key));
  if (unknown !== undefined) return { error: `there is no override '${unknown}'` };
  if (!entry.usesOverrides) return { stage: entry.stage };
  try {
    // What the entry point does not reach is left out, since its overrides need no values and cannot fail.
    const { analysis, extension } = newChecker(constants);
    checkDeclarations(analysis.context, dependencyOrder(declarations, [entry.declaration]));
    return { stage: (entryOf(analysis, extension, entry.declaration) as CheckedEntry).stage };
  } catch (error) {
    const [{ lineNum, linePos, message }] = locate(source, [diagnosticOf(error)]);
    return { error: `${lineNum}:${linePos}: ${message}` };
  }
}
