import { FileError } from '@tercet/files';
import { checkLimit, decodeText, openFile } from '@tercet/files/internal';
import { PixelShader } from '@tercet/scene';
import type { OpenSubject } from './subject.ts';

/** Gives a uniform its value, as in `speed: f32, // = 1.5`. */
const NOTE = /\/\/\s*=(?!=)/;

export const open: OpenSubject = async (input, _settings, read) => {
  const { bytes, limits } = await openFile(input, read);
  checkLimit(limits, 'shaderBytes', bytes.length, input);
  const source = decodeText(bytes);
  if (source.trim() === '') throw new FileError('empty', input, 'the file is empty');
  const shader = new PixelShader({ shader: source, file: input, blend: 'copy' });
  if (NOTE.test(source)) shader.uniforms = (await import('@tercet/view/internal')).notedUniforms(shader.program.shader);
  return {
    draw: ({ render }) => render({ scene: shader, samples: 1, straight: true }),
    dispose: () => shader.dispose(),
  };
};
