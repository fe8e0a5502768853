import type { Look } from './look.ts';

/** The model as its file has it, with nothing added. People hold golden images of this look, so it must not change. */
export const look: Look = { defaults: { lights: 'file' }, steadyTurntable: false, hasGround: false, dress() {} };
