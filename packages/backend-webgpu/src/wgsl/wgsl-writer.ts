import type { DataType, ScalarKind, Shader, Type, Variable } from '@tercet/shader/internal';
import { scalarCount, sizeOf, typeName } from '@tercet/shader/internal';
import type { Place } from './places.ts';

/** Characters of a name in the source that are kept, to help whoever reads the output. */
const NAME_LENGTH = 24;

function literal(scalar: ScalarKind, value: number): string {
  if (scalar === 'bool') return String(value !== 0);
  // The lowest i32 has no literal, since its magnitude does not fit.
  if (scalar === 'i32' && value === -(2 ** 31)) return `i32(${value})`;
  const text = `${Math.abs(value)}${scalar[0]}`;
  return value < 0 || (scalar === 'f32' && Object.is(value, -0)) ? `(-${text})` : text;
}

/** The top level of the WGSL module being written. Each thing is declared when it is first asked for. */
export class WgslWriter {
  readonly shader: Shader;
  readonly lines: string[] = [];
  /** What each pointer names. WGSL has no recursion, so a function's entries hold while it is being written. */
  readonly pointers = new Map<Variable, Place>();
  readonly #declared = new Map<unknown, string>();
  #names = 0;

  constructor(shader: Shader) {
    this.shader = shader;
  }

  /** The name of `key`. The first time that it is seen, the declaration that `write` returns is added. */
  once(key: unknown, hint: string, write?: (name: string) => string): string {
    let name = this.#declared.get(key);
    if (!name) {
      // The number keeps a name clear of those that WGSL reserves or predeclares.
      name = `v${this.#names++}_${hint.replace(/[^a-z\d]/gi, '').slice(0, NAME_LENGTH)}`;
      this.#declared.set(key, name);
      if (write) this.lines.push(write(name));
    }
    return name;
  }

  type(type: Type): string {
    if (type.kind === 'array') return `array<${this.type(type.element)}, ${type.count}>`;
    if (type.kind !== 'struct') return typeName(type);
    return this.once(`struct ${type.name}`, type.name, (name) => {
      // Padding goes into the size of the member before it, since naga does not carry `@align` to the struct.
      const members = type.members.map((member, i) => {
        const size = (type.members[i + 1]?.offset ?? type.size) - member.offset;
        return `${size > sizeOf(member.type) ? `@size(${size}) ` : ''}m${i}: ${this.type(member.type)}`;
      });
      return `struct ${name} { ${members.join(', ')} }`;
    });
  }

  constant(type: DataType, values: readonly number[]): string {
    let next = 0;
    const write = (part: DataType): string => {
      if (part.kind === 'scalar') return literal(part.scalar, values[next++]);
      const scalar = { kind: 'scalar', scalar: part.kind === 'vector' ? part.scalar : 'f32' } as const;
      const parts: DataType[] =
        part.kind === 'struct'
          ? part.members.map((member) => member.type)
          : part.kind === 'array'
            ? new Array(part.count).fill(part.element)
            : new Array(scalarCount(part)).fill(scalar);
      return `${this.type(part)}(${parts.map(write).join(', ')})`;
    };
    const text = write(type);
    if (type.kind !== 'array' && type.kind !== 'struct') return text;
    return this.once(text, '', (name) => `const ${name} = ${text};`);
  }

  variable(variable: Variable): string {
    if (variable.kind !== 'private') return this.once(variable, variable.name);
    return this.once(variable, variable.name, (name) => {
      const initial = this.shader.privates.find((each) => each.variable === variable)?.initial ?? [];
      return `var<private> ${name} = ${this.constant(variable.type as DataType, initial)};`;
    });
  }

  /** The flag that `discard` sets. naga would end the pixel at once, and so spoil its neighbours' derivatives. */
  discarded(): string {
    return this.once('discarded', 'discarded', (name) => `var<private> ${name} = false;`);
  }
}
