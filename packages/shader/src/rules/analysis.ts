import type { Context, Scope } from '../check/context.ts';
import { fail } from '../errors/shader-error.ts';
import type { Expression, FunctionDefinition, Statement, Variable } from '../ir/nodes.ts';
import type * as ast from '../syntax/ast.ts';
import type { Profile } from './profile.ts';

/** The effects of a declaration, including those of the functions that it calls. */
export class Effects {
  /** Parameters, locals and module variables, by the root of each reference. */
  readonly reads = new Set<Variable>();
  readonly writes = new Set<Variable>();
  /** The module variables that it names. */
  readonly globals = new Set<Variable>();
  /** The first thing in it that only a fragment shader may do, and the first that only a compute shader may. */
  fragmentOnly?: ast.Word;
  computeOnly?: ast.Word;
  needsUniformity?: boolean;
  /** The first use of an `override` that has no value. That matters only if an entry point reaches it. */
  unsetOverride?: ast.Word;
  /** As `ShaderLimits` counts them. */
  size = 0;
  depth = 0;
  /** At each branch and loop, the CPU backend looks at every variable. These are the two factors of that cost. */
  forks = 0;
  ownStorage = 0;
  calleeStorage = 0;
}

export interface AnalyzedFunction {
  readonly declaration: ast.FunctionDeclaration & ast.Attributed;
  readonly effects: Effects;
  readonly mustUse: boolean;
}

/** A statement that `break` or `continue` can refer to. */
export interface Construct {
  readonly kind: 'loop' | 'switch' | 'continuing';
  readonly statement: ast.Statement;
  /** For a continuing block, the scope of the loop's body. */
  readonly scope?: Scope;
  /** For a loop and its continuing block, the offset of the first `continue`. */
  firstContinue?: number;
}

export type Severity = 'error' | 'warning' | 'info' | 'off';

/** A call of a built-in function that all invocations must reach together. */
export interface CollectiveCall extends ast.Word {
  readonly severity: Severity;
}

/** What the rules keep track of during one run of the checker. */
export class Analysis {
  readonly context: Context;
  readonly profile: Profile;
  /** Callees come before their callers. */
  readonly functions = new Map<FunctionDefinition, AnalyzedFunction>();
  readonly constructs: Construct[] = [];
  readonly collectiveCalls = new Map<Expression | Statement, CollectiveCall>();
  effects = new Effects();
  /** That of `derivative_uniformity`, for the module and at this point. */
  moduleSeverity: Severity = 'error';
  severity: Severity = 'error';
  /** Whether some collective call is under a condition. If none is, the uniformity analysis has nothing to find. */
  mayDiverge = false;
  statementDepth = 0;
  expressionDepth = 0;
  /** Scalars in private variables. */
  privateStorage = 0;
  #work = 0;

  constructor(context: Context, profile: Profile) {
    this.context = context;
    this.profile = profile;
  }

  noteCollectiveCall(): void {
    this.effects.needsUniformity = true;
    // A function's body and a statement in it are two levels.
    this.mayDiverge ||= this.statementDepth > 2 || this.context.exits > 0;
  }

  spend(work: number, at: number): void {
    this.#work += work;
    if (this.#work > this.profile.work) fail('limit', at, 'the shader is too large to compile');
  }

  /** Counts code towards the current function's inlined size and depth. */
  grow(size: number, depth: number, at: number): void {
    const { effects } = this;
    const { limits } = this.profile;
    effects.size += size;
    effects.depth = Math.max(effects.depth, this.statementDepth + this.expressionDepth + this.context.exits + depth);
    const storage = this.privateStorage + effects.ownStorage + effects.calleeStorage;
    if (effects.size + effects.forks * storage > limits.inlinedSize) {
      fail('limit', at, `with its calls inlined, this function has more than ${limits.inlinedSize} operations`);
    }
    if (effects.depth > limits.inlinedDepth) {
      fail('limit', at, `with its calls inlined, this function is more than ${limits.inlinedDepth} levels deep`);
    }
  }
}
