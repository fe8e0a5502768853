import type { BackendFactory } from 'tercet';

const nothing = () => {};

/** A backend that draws nothing, so that all that is measured is the JavaScript above it. */
export const idle: BackendFactory = {
  name: 'idle',
  start: async () => ({
    limits: { maxTextureSize: 4096, maxBufferSize: 2 ** 30 },
    lost: new Promise(nothing),
    createBuffer: nothing,
    writeBuffer: nothing,
    releaseBuffer: nothing,
    createTexture: nothing,
    writeTexture: nothing,
    releaseTexture: nothing,
    createPipeline: nothing,
    releasePipeline: nothing,
    submit: nothing,
    present: nothing,
    readPixels: async () => {},
    dispose: nothing,
  }),
};
