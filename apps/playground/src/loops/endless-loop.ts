/** How many turns all the loops of a shader may take together, for one pixel or vertex. */
export const TURN_LIMIT = 50_000;

/** A loop of a shader has used up its turns. */
export class EndlessShaderLoop extends Error {
  constructor(file: string, line: number) {
    const turns = TURN_LIMIT.toLocaleString('en');
    super(`${file}:${line}: this loop had not ended after ${turns} turns for one pixel, so the frame was stopped`);
  }
}

/** Whether a guard has stopped a loop. An error from a worker arrives as a message, so the words decide. */
export const isEndlessLoop = (error: unknown): boolean =>
  error instanceof EndlessShaderLoop ||
  (error instanceof Error && /this loop ran for over \d+ seconds/.test(error.message));
