// One program of e2e/engines on one implementation of WebGPU, in the shape that hosts/node-child.js expects. It is not
// bundled, so the engines load as they do for their users.

import { startProgram } from '../../engines/start.js';

/** @typedef {{ name: string, implementation: 'tercet' | 'dawn', width: number, height: number, assets: string }} Job */

/** `performance.now` will not do, since the programs run on virtual time. */
const now = () => process.uptime() * 1000;

/** @param {Job} job @returns {ReturnType<typeof startProgram>} */
export const start = ({ name, implementation, ...options }) => startProgram(name, implementation, options);

/**
 * A program may build on its earlier frames, so `picture` gives the last one that was drawn, and draws none.
 * @param {Awaited<ReturnType<typeof start>>} drawFrame
 */
export function stopwatch(drawFrame) {
  let frame = 0;
  /** @type {import('tercet').Pixmap | undefined} */
  let picture;
  return {
    async time() {
      const began = now();
      picture = await drawFrame(frame++);
      return now() - began;
    },
    picture: () => picture,
  };
}
