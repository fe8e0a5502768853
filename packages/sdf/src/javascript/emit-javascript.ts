/**
 * Turns checked WGSL into JavaScript, so that the formulas which a backend draws also answer for single points.
 *
 * The CPU backend could run the same WGSL, but `distance`, picking and meshing choose each point from the last answer,
 * and need it at once and in doubles. Measured with the part at the top of docs/distance-fields.md, and a unit sphere:
 *
 * - One point takes about 1,000 times as much CPU time through the CPU backend, whose answer is also asynchronous.
 * - The mesher's normals at 256 cells are off by 3° on average with 32-bit floats, and by 0.00003° with doubles.
 * - This folder is 3.3 KB gzipped. The CPU backend is 34 KB, which an app that draws on a GPU would have to download.
 */
import type { Shader } from '@tercet/shader';
import {
  type Block,
  type Expression,
  type FunctionDefinition,
  fold,
  type Statement,
  type Variable,
} from '@tercet/shader/internal';
import {
  type Builtin,
  countOf,
  evaluate,
  literal,
  locate,
  operate,
  type Place,
  readWhole,
  type Scope,
  write,
} from './expressions.ts';
import type { Scalars } from './operations.ts';

/** Takes the scalars of the entry point's parameters. */
export type ScalarFunction = (...scalars: number[]) => number;

/**
 * Engines box the doubles that cross a call, and do not optimise a huge function. So a function is inlined unless it
 * has more statements than this.
 */
const MAX_INLINED_STATEMENTS = 24;

const standsAlone = ({ body, parameters, result }: FunctionDefinition) =>
  body.length > MAX_INLINED_STATEMENTS &&
  result?.kind === 'scalar' &&
  parameters.every(({ type }) => type.kind !== 'pointer');

/** Where `break`, `continue` and `return` lead. Each is a label to break out of. */
interface Exits {
  readonly break?: string;
  readonly continue?: string;
  readonly return?: { readonly label: string; readonly results: Scalars };
}

class Emitter implements Scope {
  readonly places = new Map<Variable, Place>();
  readonly rareCalls: Builtin[] = [];
  readonly functions = new Map<FunctionDefinition, { name: string; code: string }>();
  #lines: string[] = [];
  #names = 0;

  name(): string {
    return `v${this.#names++}`;
  }

  line(code: string): void {
    this.#lines.push(code);
  }

  keep(code: string): string {
    const name = this.name();
    // Not `let`: a loop's `continuing` sees what its body declares.
    this.line(`var ${name} = ${code};`);
    return name;
  }

  call(callee: FunctionDefinition, args: readonly Expression[]): Scalars {
    if (standsAlone(callee)) {
      const scalars = args.flatMap((arg) => evaluate(this, arg));
      return [this.keep(`${this.define(callee)}(${scalars})`)];
    }
    const places = args.map((arg) => this.#bind(arg));
    return this.#inline(callee, places);
  }

  /** Gives the name of a JavaScript function for one that returns a scalar. */
  define(definition: FunctionDefinition): string {
    const known = this.functions.get(definition);
    if (known) return known.name;
    const outer = this.#lines;
    this.#lines = [];
    const name = this.name();
    const roots = definition.parameters.map(({ type }) => Array.from({ length: countOf(type) }, () => this.name()));
    const [result] = this.#inline(
      definition,
      roots.map((root) => ({ root, offset: 0 })),
    );
    const code = `function ${name}(${roots.flat()}) {\n${this.#lines.join('\n')}\nreturn ${result};\n}`;
    this.functions.set(definition, { name, code });
    this.#lines = outer;
    return name;
  }

  #bind(value: Expression): Place {
    return value.type.kind === 'pointer' ? locate(this, value) : { root: evaluate(this, value), offset: 0 };
  }

  #inline({ parameters, result, body }: FunctionDefinition, args: readonly Place[]): Scalars {
    for (const [i, parameter] of parameters.entries()) this.places.set(parameter, args[i]);
    const results = Array.from({ length: result ? countOf(result) : 0 }, () => this.keep('0'));
    const label = this.name();
    this.#block(`${label}:`, body, { return: { label, results } });
    return results;
  }

  #block(opening: string, body: Block, exits: Exits): void {
    this.line(`${opening} {`);
    for (const statement of body) this.#statement(statement, exits);
    this.line('}');
  }

  #statement(statement: Statement, exits: Exits): void {
    switch (statement.kind) {
      case 'declare': {
        const { variable, value } = statement;
        const copy = () => evaluate(this, value).map((code) => this.keep(code));
        this.places.set(
          variable,
          variable.kind === 'var' ? { root: copy(), offset: 0, mutable: true } : this.#bind(value),
        );
        break;
      }
      case 'assign': {
        const { target, operator, value } = statement;
        const place = locate(this, target);
        const before = operator && readWhole(this, place, target.type);
        const given = evaluate(this, value);
        write(this, place, before ? operate(operator, [target.type, value.type], before, given) : given);
        break;
      }
      case 'call':
        this.call(statement.callee, statement.args);
        break;
      case 'evaluate':
        this.#bind(statement.value);
        break;
      case 'block':
        this.#block('', statement.body, exits);
        break;
      case 'if':
        this.#block(`if (${evaluate(this, statement.condition)})`, statement.accept, exits);
        this.#block('else', statement.reject, exits);
        break;
      case 'switch': {
        const label = this.name();
        this.line(`${label}: switch (${evaluate(this, statement.selector)}) {`);
        for (const { values, isDefault, body } of statement.clauses) {
          const cases = isDefault ? 'default:' : values.map((value) => `case ${value}:`).join(' ');
          this.#block(cases, [...body, { kind: 'break' }], { ...exits, break: label });
        }
        this.line('}');
        break;
      }
      case 'loop': {
        const inner = { ...exits, break: this.name(), continue: this.name() };
        this.line(`${inner.break}: for (;;) {`);
        this.#block(`${inner.continue}:`, statement.body, inner);
        this.#block('', statement.continuing, inner);
        this.line(statement.breakIf ? `if (${evaluate(this, statement.breakIf)}) break; }` : '}');
        break;
      }
      case 'return': {
        const { label, results } = exits.return as Required<Exits>['return'];
        if (statement.value) write(this, { root: results, offset: 0 }, evaluate(this, statement.value));
        this.line(`break ${label};`);
        break;
      }
      case 'break':
      case 'continue':
        this.line(`break ${exits[statement.kind]};`);
        break;
    }
  }
}

/** Runs a built-in function through the compiler's constant folding, which knows them all but is slow. */
function runRare({ name, args, type }: Builtin, values: readonly number[][]): number[] {
  try {
    const constants = args.map((arg, i) => ({ type: arg.type, values: values[i] }));
    return fold(name, constants, type, 0).map(Number);
  } catch {
    return new Array(countOf(type)).fill(Number.NaN);
  }
}

/**
 * Compiles a module's first entry point, which returns one number. The result takes the floats of each uniform, which
 * must have no padding, and gives the function.
 */
export function emitJavaScript(shader: Shader): (uniforms: readonly ArrayLike<number>[]) => ScalarFunction {
  const emitter = new Emitter();
  const declarations = shader.uniforms.map(({ variable }, i) => {
    emitter.places.set(variable, { root: `uniform${i}`, offset: 0 });
    return `const uniform${i} = uniforms[${i}];`;
  });
  const resets = shader.privates.flatMap(({ variable, initial }) => {
    const root = initial.map(() => emitter.name());
    emitter.places.set(variable, { root, offset: 0, mutable: true });
    declarations.push(`var ${root};`);
    return root.map((name, i) => `${name} = ${literal(initial[i])}`);
  });
  const entry = emitter.define(shader.entryPoints[0].definition);
  const source = [
    "'use strict';",
    ...declarations,
    ...Array.from(emitter.functions.values(), ({ code }) => code),
    resets.length ? `return (...scalars) => (${resets}, ${entry}(...scalars));` : `return ${entry};`,
  ];
  const instantiate = new Function('uniforms', 'rare', 'bits', source.join('\n'));
  const buffer = new ArrayBuffer(4);
  const bits = { f32: new Float32Array(buffer), i32: new Int32Array(buffer), u32: new Uint32Array(buffer) };
  const rare = (index: number, ...values: number[][]) => runRare(emitter.rareCalls[index], values);
  return (uniforms) => instantiate(uniforms, rare, bits);
}
