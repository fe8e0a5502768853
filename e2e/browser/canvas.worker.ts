import { createRenderer, type Renderer } from 'tercet';
import { drawOn } from '../parity/painter.ts';
import { BACKENDS } from './backends.page.ts';

let renderer: Renderer;

self.onmessage = async ({ data: { backend, canvas, name } }) => {
  try {
    if (canvas) renderer = await createRenderer({ canvas, backend: BACKENDS[backend]() });
    else await drawOn(renderer, name);
    self.postMessage('');
  } catch (error) {
    self.postMessage(String(error));
  }
};
