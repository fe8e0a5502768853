import { FileError, type Warning } from '@tercet/files';
import { checkLimit, createWarning, decodeText, openFile } from '@tercet/files/internal';
import { PixelShader } from '@tercet/scene';
import type { OpenInput, SceneInput } from './input.ts';

/** Matches a comment that gives a uniform its value, as in `speed: f32, // = 1.5`. */
const NOTE = /\/\/\s*=(?!=)/;

/** Matches the names that other programs give these uniforms, such as `iResolution` and `u_time`. */
const FOREIGN_NAME = /^(?:i|u_?)?(resolution|time)$/i;

function foreignUniforms({ program }: PixelShader, input: string): Warning[] {
  const { uniforms } = program.shader;
  const names = uniforms.flatMap(({ name, type }) => (type.kind === 'struct' ? type.members.map((m) => m.name) : name));
  return names.flatMap((name) => {
    const ours = FOREIGN_NAME.exec(name)?.[1].toLowerCase() ?? name;
    return ours === name
      ? []
      : createWarning('unfilled-uniform', input, `the uniform '${name}' is not filled in; call it '${ours}'`);
  });
}

export const open: OpenInput = async (input, _settings, read): Promise<SceneInput> => {
  const { bytes, limits } = await openFile(input, read);
  checkLimit(limits, 'shaderBytes', bytes.length, input);
  const source = decodeText(bytes);
  if (source.trim() === '') throw new FileError('empty', input, 'the file is empty');
  const shader = new PixelShader({ shader: source, file: input, blend: 'copy' });
  const [texture] = shader.program.shader.textures;
  if (texture) {
    throw new FileError('unsupported', input, `needs the texture '${texture.name}', which only a module can give it`);
  }
  if (NOTE.test(source)) shader.uniforms = (await import('@tercet/view/internal')).notedUniforms(shader.program.shader);
  return {
    warnings: foreignUniforms(shader, input),
    compose: () => ({ scene: shader, samples: 1, straight: true }),
    dispose: () => shader.dispose(),
  };
};
