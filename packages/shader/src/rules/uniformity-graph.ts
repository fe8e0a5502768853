/**
 * The graph of WGSL's uniformity analysis. Each value and each point of control flow in a function is a node that lists
 * what it depends on.
 */
import { takesDerivatives } from '../check/call.ts';
import { behaviorOf, blockBehavior, CONTINUE, NEXT } from '../ir/behavior.ts';
import type { Block, Expression, FunctionDefinition, Statement, Variable } from '../ir/nodes.ts';
import type { TextureType } from '../ir/types.ts';
import type { Analysis, CollectiveCall } from './analysis.ts';

type Node = Node[];
/** What each function-scope variable, and what each pointer parameter points to, holds at some point. */
type Contents = Map<Variable, Node>;

/** Memory, with the node of the indices that lead to it. */
interface Place {
  readonly root: Variable;
  readonly partial: boolean;
  readonly address: Node;
}

/**
 * A function in terms of its sources, which are numbered: what varies anyway, the control flow at the call,
 * each argument, and then what each argument points to.
 */
export interface Summary {
  /** The sources that must be uniform, each with the call that needs it most severely. */
  readonly required: Map<number, CollectiveCall>;
  readonly result: readonly number[];
  /** For each parameter, the sources of what it points to afterwards. */
  readonly written: readonly (readonly number[])[];
}

export const VARYING = 0;
export const FIRST_ARGUMENT = 2;

/** Adds to `seen` all that `start` depends on. */
function reach(start: Node, seen = new Set<Node>()): Set<Node> {
  for (const stack = [start]; stack.length > 0; ) {
    const node = stack.pop() as Node;
    if (seen.has(node)) continue;
    seen.add(node);
    for (const next of node) stack.push(next);
  }
  return seen;
}

export class FunctionGraph {
  readonly #analysis: Analysis;
  readonly #summaries: Map<FunctionDefinition, Summary>;
  readonly #at: number;
  readonly #varying: Node = [];
  readonly #values = new Map<Variable, Node>();
  readonly #pointers = new Map<Variable, Place>();
  readonly #required: [Node, CollectiveCall][] = [];
  readonly #result: Node = [];
  /** The contents at each jump, gathered for the statement that it leads to. */
  readonly #jumps: Record<'break' | 'continue' | 'return', Contents[]> = { break: [], continue: [], return: [] };
  #contents: Contents = new Map();
  #flow: Node = [];

  constructor(analysis: Analysis, summaries: Map<FunctionDefinition, Summary>, at: number) {
    this.#analysis = analysis;
    this.#summaries = summaries;
    this.#at = at;
  }

  summarize({ parameters, body }: FunctionDefinition): Summary {
    const values = parameters.map((): Node => []);
    const pointees = parameters.map((): Node => []);
    const sources = [this.#varying, this.#flow, ...values, ...pointees];
    parameters.forEach((root, i) => {
      this.#values.set(root, values[i]);
      if (root.type.kind !== 'pointer') return;
      this.#pointers.set(root, { root, partial: false, address: values[i] });
      if (root.type.space === 'function') this.#contents.set(root, pointees[i]);
    });
    const before = this.#copy();
    this.#merge(before, [...this.#branch(body, this.#flow, before), ...this.#jumps.return]);

    const required = new Map<number, CollectiveCall>();
    const seen = new Set<Node>();
    const bySeverity = ['error', 'warning', 'info'].flatMap((each) =>
      this.#required.filter(([, call]) => call.severity === each),
    );
    for (const [node, call] of bySeverity) {
      reach(node, seen);
      sources.forEach((source, i) => {
        if (seen.has(source) && !required.has(i)) required.set(i, call);
      });
    }
    const sourcesOf = (node: Node = []): number[] => {
      const found = reach(node);
      this.#analysis.spend(found.size >> 2, this.#at);
      return [...sources.keys()].filter((i) => found.has(sources[i]));
    };
    return {
      required,
      result: sourcesOf(this.#result),
      written: parameters.map((each) => sourcesOf(this.#contents.get(each))),
    };
  }

  #copy(contents = this.#contents): Contents {
    this.#analysis.spend(contents.size, this.#at);
    return new Map(contents);
  }

  /** Joins paths. Only the variables in `scope` live on. */
  #merge(scope: Contents, paths: readonly Contents[]): void {
    this.#contents = this.#copy(scope);
    for (const variable of scope.keys()) {
      const nodes = paths.map((path) => path.get(variable) ?? []);
      this.#contents.set(variable, nodes.every((node) => node === nodes[0]) ? (nodes[0] ?? []) : nodes);
    }
  }

  #place(expression: Expression): Place | undefined {
    switch (expression.kind) {
      case 'variable': {
        const root = expression.variable;
        const isMemory = root.kind !== 'let' && root.kind !== 'parameter' && root.kind !== 'handle';
        return isMemory ? { root, partial: false, address: this.#flow } : this.#pointers.get(root);
      }
      case 'addressOf':
      case 'deref':
        return this.#place(expression.operand);
      case 'member':
      case 'swizzle':
      case 'index': {
        const base = this.#place(expression.base);
        if (!base) return undefined;
        const address = expression.kind === 'index' ? [base.address, this.#value(expression.index)] : base.address;
        return { root: base.root, partial: true, address };
      }
      default:
        return undefined;
    }
  }

  #read({ root, address }: Place): Node {
    const space = root.type.kind === 'pointer' ? root.type.space : root.kind;
    const varies = space === 'private' || space === 'workgroup' || root.access === 'read_write';
    return [this.#flow, address, varies ? this.#varying : (this.#contents.get(root) ?? [])];
  }

  #write(place: Place, value: Node): void {
    const old = this.#contents.get(place.root);
    if (old) this.#contents.set(place.root, [this.#flow, place.address, value, place.partial ? old : []]);
  }

  #call(callee: FunctionDefinition, args: readonly Expression[]): Node {
    const places = args.map((arg) => (arg.type.kind === 'pointer' ? this.#place(arg) : undefined));
    const values = args.map((arg, i) => places[i]?.address ?? this.#value(arg));
    const sources = [this.#varying, this.#flow, ...values, ...places.map((place) => (place ? this.#read(place) : []))];
    const { required, result, written } = this.#summaries.get(callee) as Summary;
    for (const [i, call] of required) this.#required.push([sources[i], call]);
    places.forEach((place, i) => {
      if (place)
        this.#write(
          place,
          written[i].map((source) => sources[source]),
        );
    });
    return [this.#flow, ...result.map((source) => sources[source])];
  }

  #builtin(node: Extract<Expression | Statement, { kind: 'builtin' | 'effect' }>): Node {
    const { name, args } = node;
    // These two use where their pointer points, and not what other invocations may write there.
    const byAddress = name === 'arrayLength' || name === 'workgroupUniformLoad';
    const values = byAddress
      ? [this.#flow, (this.#place(args[0]) as Place).address]
      : args.map((arg) => this.#value(arg));
    const call = this.#analysis.collectiveCalls.get(node);
    if (call) this.#required.push([byAddress ? values : this.#flow, call]);
    const shared = name === 'textureLoad' && (args[0].type as TextureType).access === 'read_write';
    return shared || takesDerivatives(name) ? this.#varying : values;
  }

  #value(expression: Expression): Node {
    const place = this.#place(expression);
    if (place) return this.#read(place);
    const flow = this.#flow;
    switch (expression.kind) {
      case 'constant':
      case 'zero':
        return flow;
      case 'variable':
        return [flow, this.#values.get(expression.variable) ?? []];
      case 'binary': {
        const left = this.#value(expression.left);
        if (expression.operator === '&&' || expression.operator === '||') this.#flow = left;
        const right = this.#value(expression.right);
        this.#flow = flow;
        return [left, right];
      }
      case 'index':
        return [this.#value(expression.base), this.#value(expression.index)];
      case 'member':
      case 'swizzle':
        return this.#value(expression.base);
      case 'call':
        return this.#call(expression.callee, expression.args);
      case 'construct':
        return expression.args.map((arg) => this.#value(arg));
      case 'builtin':
        return this.#builtin(expression);
      default:
        return this.#value(expression.operand);
    }
  }

  #block(block: Block): void {
    for (const statement of block) {
      this.#statement(statement);
      if (!(behaviorOf(statement) & NEXT)) return;
    }
  }

  /** Follows one path, and returns the contents at its end if it gets there. */
  #branch(block: Block, flow: Node, contents: Contents): Contents[] {
    this.#flow = flow;
    this.#contents = this.#copy(contents);
    this.#block(block);
    return blockBehavior(block) & NEXT ? [this.#contents] : [];
  }

  #choose(condition: Expression, blocks: readonly Block[], breaks: readonly Contents[] = []): void {
    const flow = this.#value(condition);
    const before = this.#contents;
    const ends: Node = [];
    const paths = blocks.flatMap((block) => {
      const path = this.#branch(block, flow, before);
      ends.push(this.#flow);
      return path;
    });
    this.#merge(before, [...paths, ...breaks]);
    this.#flow = ends;
  }

  #loop({ body, continuing, breakIf }: Extract<Statement, { kind: 'loop' }>): void {
    const jumps = this.#jumps;
    const outer = jumps.continue;
    const start: Node = [this.#flow];
    const entry: Contents = new Map([...this.#contents].map(([variable, node]) => [variable, [node]]));
    jumps.continue = [];
    const paths = [...this.#branch(body, start, entry), ...jumps.continue];
    jumps.continue = outer;
    if (blockBehavior(body) & (NEXT | CONTINUE)) {
      this.#merge(this.#contents, paths);
      this.#block(continuing);
      if (breakIf) {
        this.#flow = this.#value(breakIf);
        jumps.break.push(this.#contents);
      }
      start.push(this.#flow);
      for (const [variable, node] of entry) node.push(this.#contents.get(variable) ?? []);
    }
    this.#merge(entry, jumps.break);
  }

  #statement(statement: Statement): void {
    const flow = this.#flow;
    const jumps = this.#jumps;
    switch (statement.kind) {
      case 'declare': {
        const { variable, value } = statement;
        const place = value.type.kind === 'pointer' ? this.#place(value) : undefined;
        if (place) this.#pointers.set(variable, place);
        else {
          const node = this.#value(value);
          (variable.kind === 'var' ? this.#contents : this.#values).set(variable, node);
        }
        break;
      }
      case 'assign': {
        const place = this.#place(statement.target) as Place;
        this.#write(place, [statement.operator ? this.#read(place) : [], this.#value(statement.value)]);
        break;
      }
      case 'call':
        this.#call(statement.callee, statement.args);
        break;
      case 'evaluate':
        this.#value(statement.value);
        break;
      case 'block':
        this.#block(statement.body);
        break;
      case 'if':
        this.#choose(statement.condition, [statement.accept, statement.reject]);
        break;
      case 'switch':
      case 'loop': {
        const outer = jumps.break;
        jumps.break = [];
        if (statement.kind === 'loop') this.#loop(statement);
        else
          this.#choose(
            statement.selector,
            statement.clauses.map(({ body }) => body),
            jumps.break,
          );
        jumps.break = outer;
        break;
      }
      case 'effect':
        this.#builtin(statement);
        break;
      case 'discard':
        break;
      default:
        if (statement.kind === 'return' && statement.value) this.#result.push(this.#value(statement.value));
        jumps[statement.kind].push(this.#copy());
    }
    // Invocations that went different ways meet again after a statement that can only end by going on to the next.
    if (behaviorOf(statement) === NEXT) this.#flow = flow;
  }
}
