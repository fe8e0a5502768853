import { FileError } from '@tercet/files';
import { checkLimit, decodeText, openFile } from '@tercet/files/internal';
import { PixelShader } from '@tercet/scene';
import type { OpenSubject } from './subject.ts';

export const open: OpenSubject = async (input, _settings, read) => {
  const { bytes, limits } = await openFile(input, read);
  checkLimit(limits, 'shaderBytes', bytes.length, input);
  const source = decodeText(bytes);
  if (source.trim() === '') throw new FileError('empty', input, 'the file is empty');
  const shader = new PixelShader({ shader: source, file: input, blend: 'copy' });
  return {
    draw: ({ render }) => render({ scene: shader, samples: 1, straight: true }),
    dispose: () => shader.dispose(),
  };
};
