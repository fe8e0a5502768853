import type { DataType, FunctionDefinition, ScalarKind, Shader, Type, Variable } from '@tercet/shader/internal';
import { scalarCount } from '@tercet/shader/internal';

/** One `sampler2D`: a texture with the sampler that it is used with, or with none if it is only loaded from. */
export interface GlslSampler {
  readonly name: string;
  /** The `int` uniform that holds the texture's number of levels. */
  readonly levels: string;
  /** Indices into `Shader.textures` and `Shader.samplers`. */
  readonly texture: number;
  readonly sampler?: number;
}

export interface EmittedFunction {
  readonly name: string;
  /** The pointer parameters that it writes through. */
  readonly written: ReadonlySet<Variable>;
}

const SCALARS = { bool: 'bool', i32: 'int', u32: 'uint', f32: 'float' };
const VECTORS = { bool: 'bvec', i32: 'ivec', u32: 'uvec', f32: 'vec' };
/** Characters of a WGSL name that are kept, to help whoever reads the GLSL. */
const NAME_LENGTH = 24;

export const blockName = (uniform: number): string => `Uniforms${uniform}`;
export const vectorName = (scalar: ScalarKind, size: number): string =>
  size > 1 ? VECTORS[scalar] + size : SCALARS[scalar];

function literal(scalar: ScalarKind, value: number): string {
  if (scalar === 'bool') return String(value !== 0);
  if (scalar === 'u32') return `${value}u`;
  const digits = String(Math.abs(value));
  const text = scalar === 'f32' && !/[.e]/.test(digits) ? `${digits}.0` : digits;
  return value < 0 || (scalar === 'f32' && Object.is(value, -0)) ? `(-${text})` : text;
}

/** The top level of one GLSL shader. Things are declared when first asked for, and so before their users. */
export class GlslWriter {
  readonly shader: Shader;
  readonly lines: string[] = [];
  /** GLSL has no separate samplers, so a function has a version for each set of textures and samplers it is given. */
  readonly functions = new Map<FunctionDefinition, Map<string, EmittedFunction>>();
  /** Set once a `discard` has been emitted. */
  discardFlag?: string;
  readonly #samplers: GlslSampler[];
  readonly #declared = new Map<unknown, string>();
  #names = 0;

  /** The two stages of a program share `samplers`. */
  constructor(shader: Shader, samplers: GlslSampler[]) {
    this.shader = shader;
    this.#samplers = samplers;
  }

  /** Returns a new name. It has a number in it, so it cannot be a word that GLSL reserves. */
  name(hint = ''): string {
    return `v${this.#names++}${hint && '_'}${hint.replace(/[^a-z\d]/gi, '').slice(0, NAME_LENGTH)}`;
  }

  /** Adds the declaration that `write` returns, the first time that `key` is seen. */
  once(key: unknown, hint: string, write: (name: string) => string): string {
    let name = this.#declared.get(key);
    if (!name) {
      name = this.name(hint);
      this.#declared.set(key, name);
      const line = write(name);
      this.lines.push(line);
    }
    return name;
  }

  type(type: Type): string {
    switch (type.kind) {
      case 'scalar':
      case 'vector':
        return vectorName(type.scalar, scalarCount(type));
      case 'matrix':
        return `mat${type.columns}x${type.rows}`;
      case 'array':
        return `${this.#element(type.element)}[${type.count}]`;
      case 'struct':
        return this.once(`struct ${type.name}`, type.name, (name) => {
          const members = type.members.map((member, i) => `${this.type(member.type)} m${i};`);
          return `struct ${name} { ${members.join(' ')} };`;
        });
      default:
        return type.kind === 'pointer' ? this.type(type.to) : 'sampler2D';
    }
  }

  /**
   * An element that is no struct is the member `m0` of one. GLSL ES 3.00 has no arrays of arrays, and Mali drivers
   * refuse an array of numbers that has no precision of its own, which a constructor cannot be given.
   */
  #element(type: DataType): string {
    const inner = this.type(type);
    if (type.kind === 'struct') return inner;
    return this.once(inner, 'element', (name) => `struct ${name} { ${inner} m0; };`);
  }

  construct(type: Type, parts: readonly string[]): string {
    const wrapper = type.kind === 'array' && type.element.kind !== 'struct' && this.#element(type.element);
    return `${this.type(type)}(${(wrapper ? parts.map((part) => `${wrapper}(${part})`) : parts).join(', ')})`;
  }

  constant(type: DataType, values: readonly number[]): string {
    let next = 0;
    const write = (part: DataType): string => {
      if (part.kind === 'scalar') return literal(part.scalar, values[next++]);
      if (part.kind === 'struct')
        return this.construct(
          part,
          part.members.map((member) => write(member.type)),
        );
      if (part.kind === 'array')
        return this.construct(
          part,
          Array.from({ length: part.count }, () => write(part.element)),
        );
      const scalar = part.kind === 'vector' ? part.scalar : 'f32';
      return this.construct(
        part,
        Array.from({ length: scalarCount(part) }, () => literal(scalar, values[next++])),
      );
    };
    const text = write(type);
    if (type.kind !== 'array' && type.kind !== 'struct') return text;
    return this.once(text, '', (name) => `const ${this.type(type)} ${name} = ${text};`);
  }

  privateVariable(variable: Variable): string {
    return this.once(variable, variable.name, (name) => {
      const initial = this.shader.privates.find((each) => each.variable === variable)?.initial ?? [];
      return `${this.type(variable.type)} ${name} = ${this.constant(variable.type as DataType, initial)};`;
    });
  }

  /** A uniform buffer is an array of raw 16-byte rows, so that WGSL's layout holds whatever GLSL's would be. */
  uniformRows(variable: Variable): string {
    const index = this.shader.uniforms.findIndex((each) => each.variable === variable);
    const rows = Math.ceil(this.shader.uniforms[index].size / 16);
    this.once(variable, '', () => `layout(std140) uniform ${blockName(index)} { highp uvec4 rows${index}[${rows}]; };`);
    return `rows${index}`;
  }

  sampler(texture: number, sampler?: number): GlslSampler {
    const name = `texture${texture}_${sampler ?? 'load'}`;
    const found = { name, levels: `${name}_levels`, texture, sampler };
    if (!this.#samplers.some((each) => each.name === name)) this.#samplers.push(found);
    this.once(name, '', () => `uniform sampler2D ${name};\nuniform int ${found.levels};`);
    return found;
  }

  /** The flag that `discard` sets. The shader runs on, so that its neighbours' derivatives stay right. */
  discarded(): string {
    this.discardFlag = this.once('discarded', 'discarded', (name) => `bool ${name} = false;`);
    return this.discardFlag;
  }

  /** Declares a function whose parameters are `a`, `b`, `c` and `d`. `body` is statements, or the value to return. */
  helper(hint: string, result: string, parameters: readonly string[], body: string): string {
    const list = parameters.map((type, i) => `${type} ${'abcd'[i]}`).join(', ');
    const rest = `(${list}) { ${body.includes(';') ? body : `return ${body};`} }`;
    return this.once(result + rest, hint, (name) => `${result} ${name}${rest}`);
  }
}
