/** How long the loops of edited code may run. */
export interface LoopLimits {
  /** For one loop of a script. */
  readonly seconds: number;
  /** For all the loops of a shader together, in one pixel or vertex. */
  readonly turns: number;
}

/** Code starts with the first. The visitor may go on to the next, but there is always one, so a tab is never lost. */
export const LOOP_LIMITS: readonly LoopLimits[] = [
  { seconds: 3, turns: 50_000 },
  { seconds: 15, turns: 500_000 },
  { seconds: 60, turns: 5_000_000 },
];

export const tooManySeconds = ({ seconds }: LoopLimits): string =>
  `this loop ran for over ${seconds} seconds, so it was stopped`;

export const tooManyTurns = ({ turns }: LoopLimits): string =>
  `this loop had not ended after ${turns.toLocaleString('en')} turns for one pixel, so the frame was stopped`;

/** Whether a guard has stopped a loop. An error from a worker arrives as a message, so the words decide. */
export const isEndlessLoop = (error: unknown, limits: LoopLimits): boolean =>
  error instanceof Error && [tooManySeconds, tooManyTurns].some((cause) => error.message.includes(cause(limits)));
