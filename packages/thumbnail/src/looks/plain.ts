import type { Look } from './look.ts';

/** The model as its file has it, with nothing added. People hold golden images of this look, so it must not change. */
export const look: Look = { lights: 'file', steadyTurntable: false, dress: () => undefined };
