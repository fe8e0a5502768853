import { fail } from '../errors/shader-error.ts';
import type { Expression, FunctionDefinition, Variable } from '../ir/nodes.ts';
import type { StructType } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import type { CheckedType } from './checked-type.ts';
import type { ShaderLimits } from './limits.ts';
import type { Rules } from './rules.ts';
import type { Value } from './value.ts';

/** The effects of a function, including those of the functions that it calls. */
export interface Effects {
  /** Parameters, locals and module variables, by the root of each reference. */
  readonly reads: Set<Variable>;
  readonly writes: Set<Variable>;
  /** The module variables that it names. */
  readonly globals: Set<Variable>;
  /** The samplers that each texture is used with. Either may be a parameter. */
  readonly sampled: Map<Variable, Set<Variable>>;
  /** The first thing in it that only a fragment shader may do. */
  fragmentOnly?: ast.Word;
  takesDerivatives?: boolean;
  /** The first use of an `override` that has no value. That is an error only if an entry point reaches it. */
  unsetOverride?: ast.Word;
  /** As `ShaderLimits` counts them. */
  size: number;
  depth: number;
  /** At each branch and loop, the CPU backend looks at every variable. These are the two factors of that cost. */
  forks: number;
  ownStorage: number;
  calleeStorage: number;
}

export interface CheckedFunction {
  readonly definition: FunctionDefinition;
  readonly effects: Effects;
  readonly mustUse: boolean;
  readonly isEntryPoint: boolean;
}

export type Meaning =
  | { readonly kind: 'value'; readonly value: Value }
  | { readonly kind: 'type'; readonly type: CheckedType }
  | { readonly kind: 'function'; readonly function: CheckedFunction };

interface Declared {
  readonly meaning: Meaning;
  readonly at: number;
  /** For a declaration of the module: an `override` with no value that it is or that it uses. */
  readonly unsetOverride?: ast.Word;
}

export type Scope = Map<string, Declared>;

/** A statement that `break` or `continue` can refer to. */
export interface Construct {
  readonly kind: 'loop' | 'switch' | 'continuing';
  /** For a loop and its continuing block, the scope of the body and the offset of the first `continue`. */
  readonly scope?: Scope;
  firstContinue?: number;
}

export function newEffects(): Effects {
  return {
    reads: new Set(),
    writes: new Set(),
    globals: new Set(),
    sampled: new Map(),
    size: 0,
    depth: 0,
    forks: 0,
    ownStorage: 0,
    calleeStorage: 0,
  };
}

/** The state of one run of the checker. */
export class Context {
  readonly limits: ShaderLimits;
  /** Absent for a trusted shader. */
  readonly rules?: Rules;
  readonly scopes: Scope[] = [new Map()];
  readonly constructs: Construct[] = [];
  readonly structs = new Map<StructType, ast.StructDeclaration>();
  readonly typeDepths = new Map<CheckedType, number>();
  /** Calls of built-ins that need uniform control flow, except those that a diagnostic filter exempts. */
  readonly derivatives = new Map<Expression, ast.Word>();
  /** The type of each `var` that has no initialiser, as a stretch of the source. */
  readonly implicitZeros: [start: number, end: number][] = [];
  effects = newEffects();
  /** The result type of the function being checked. */
  result?: CheckedType;
  checksUniformity = true;
  /** Whether some derivative is under a condition. If none is, the uniformity analysis has nothing to find. */
  derivesInBranch = false;
  /** True where constants are typed but not evaluated, as on the right of `false &&`. */
  skipsEvaluation = false;
  statementDepth = 0;
  expressionDepth = 0;
  /** How many early exits and short circuits come before this point. Each makes what follows one level deeper. */
  exits = 0;
  /** Scalars in private variables. */
  privateStorage = 0;
  #work = 0;

  constructor(limits: ShaderLimits, rules?: Rules) {
    this.limits = limits;
    this.rules = rules;
  }

  declare({ name, at }: ast.Word, meaning: Meaning): void {
    const scope = this.scopes[this.scopes.length - 1];
    if (scope.has(name)) fail('name', at, `'${name}' is already declared`);
    const unsetOverride = this.scopes.length === 1 ? this.effects.unsetOverride : undefined;
    scope.set(name, { meaning, at, unsetOverride });
  }

  lookUp({ name, at }: ast.Word): Meaning | undefined {
    for (let level = this.scopes.length - 1; level >= 0; level--) {
      const scope = this.scopes[level];
      const found = scope.get(name);
      if (!found) continue;
      for (const { kind, scope: body, firstContinue = Infinity } of this.constructs) {
        if (kind === 'continuing' && body === scope && firstContinue < found.at) {
          fail('control-flow', at, `a 'continue' skips the declaration of '${name}'`);
        }
      }
      const { unsetOverride } = found;
      if (unsetOverride) this.effects.unsetOverride ??= unsetOverride.name === name ? { name, at } : unsetOverride;
      return found.meaning;
    }
    return undefined;
  }

  noteDerivative(): void {
    this.effects.takesDerivatives = true;
    // A function's body and a statement in it are two levels.
    this.derivesInBranch ||= this.statementDepth > 2 || this.exits > 0;
  }

  /** Counts the checker's own effort, which large constants can make far greater than the source. */
  spend(work: number, at: number): void {
    this.#work += work;
    if (this.#work > 8 * this.limits.inlinedSize) fail('limit', at, 'the shader is too large to compile');
  }

  /** Counts code towards the current function's inlined size and depth. */
  grow(size: number, depth: number, at: number): void {
    const { effects, limits } = this;
    effects.size += size;
    effects.depth = Math.max(effects.depth, this.statementDepth + this.expressionDepth + this.exits + depth);
    const storage = this.privateStorage + effects.ownStorage + effects.calleeStorage;
    if (effects.size + effects.forks * storage > limits.inlinedSize) {
      fail('limit', at, `with its calls inlined, this function has more than ${limits.inlinedSize} operations`);
    }
    if (effects.depth > limits.inlinedDepth) {
      fail('limit', at, `with its calls inlined, this function is more than ${limits.inlinedDepth} levels deep`);
    }
  }
}
