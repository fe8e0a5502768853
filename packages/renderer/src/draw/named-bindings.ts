import { fail } from '@tercet/commands/internal';
import type { DataType, Shader, UniformValue } from '@tercet/shader';
import { writeUniform } from '@tercet/shader/internal';
import type { AnyTexture } from '../texture/sampling.ts';
import type { DrawContext } from './draw-context.ts';

/** Values for a shader's uniforms, by the name of a uniform variable or of a member of a uniform struct. */
export type UniformValues = Record<string, UniformValue | undefined>;
/** Textures for a shader, by the name of each texture variable. */
export type TextureValues = Record<string, AnyTexture>;

export interface Field {
  readonly name: string;
  readonly type: DataType;
  /** Which of the shader's uniform variables it lies in, and at which byte. */
  readonly variable: number;
  readonly offset: number;
}

/** Gives a user's shader its uniforms and textures by name. The lists that it returns are reused. */
export class NamedBindings {
  /** Each uniform variable, and each member of those that are structs. */
  readonly fields: readonly Field[];
  readonly #shader: Shader;
  readonly #names: ReadonlySet<string>;
  readonly #offsets: number[] = [];
  readonly #textures: AnyTexture[] = [];
  #view: DataView | undefined;

  constructor(shader: Shader) {
    this.#shader = shader;
    this.fields = shader.uniforms.flatMap(({ name, type }, variable) => [
      { name, type, variable, offset: 0 },
      ...(type.kind === 'struct' ? type.members.map((member) => ({ ...member, variable })) : []),
    ]);
    this.#names = new Set(this.fields.map(({ name }) => name));
  }

  /**
   * Writes `time`, `resolution`, `viewportOrigin` and whatever `known` has for a name, and then `values` over them.
   * The rest is zero.
   */
  uniforms(
    context: DrawContext,
    values: UniformValues,
    known?: (name: string, type: DataType) => UniformValue | undefined,
  ): number[] {
    const { uniforms, file } = this.#shader;
    for (const name in values) if (!this.#names.has(name)) this.#refuse('uniform', name, [...this.#names]);
    for (let i = 0; i < uniforms.length; i++) this.#offsets[i] = context.uniforms.allocate(uniforms[i].size);
    const { buffer } = context.uniforms.floats;
    const view = this.#view?.buffer === buffer ? this.#view : new DataView(buffer);
    this.#view = view;
    const write = (field: Field, value: UniformValue | undefined) => {
      const offset = this.#offsets[field.variable] + field.offset;
      if (value !== undefined) writeUniform(view, field, value, { offset, file });
    };
    for (const field of this.fields) {
      if (!Object.hasOwn(values, field.name)) write(field, known?.(field.name, field.type) ?? ofFrame(context, field));
    }
    for (const field of this.fields) if (Object.hasOwn(values, field.name)) write(field, values[field.name]);
    return this.#offsets;
  }

  textures(values: TextureValues): AnyTexture[] {
    const { textures, file } = this.#shader;
    for (const name in values) {
      if (!textures.some((texture) => texture.name === name))
        this.#refuse(
          'texture',
          name,
          textures.map((texture) => texture.name),
        );
    }
    textures.forEach(({ name }, i) => {
      if (!values[name]?.sampler) fail('invalid-draw', `${file} needs the texture '${name}'. Give it in textures.`);
      this.#textures[i] = values[name];
    });
    return this.#textures;
  }

  #refuse(kind: string, name: string, names: readonly string[]): never {
    fail('invalid-argument', `${this.#shader.file} has no ${kind} '${name}'. It has ${names.join(', ') || 'none'}.`);
  }
}

function ofFrame({ time, viewport }: DrawContext, { name, type }: Field): UniformValue | undefined {
  if (name === 'time' && type.kind === 'scalar') return type.scalar === 'f32' ? time : Math.floor(time);
  if (type.kind !== 'vector') return undefined;
  if (name === 'resolution') return [viewport.width, viewport.height, 1, 1].slice(0, type.size);
  return name === 'viewportOrigin' && type.size === 2 ? [viewport.x, viewport.y] : undefined;
}
