/**
 * | Code | Meaning |
 * |---|---|
 * | `no-backend` | None of the backends could start |
 * | `device-lost` | The backend stopped working before it could answer |
 * | `disposed` | The renderer was used after `dispose` |
 * | `released-resource` | A resource was used after its release, or belongs to another renderer |
 * | `limit-exceeded` | More than a backend can hold, or than all three are sure to |
 * | `out-of-range` | A write or a draw reaches outside its buffer, texture or target |
 * | `invalid-argument` | A value of the wrong kind |
 * | `invalid-pipeline` | The stages, vertex layouts and target do not fit together |
 * | `invalid-draw` | A draw does not fit its pipeline or its pass |
 * | `feedback-loop` | A texture is read by a pass that draws to it |
 * | `driver-error` | The graphics driver refused valid work, or a drawing thread failed |
 */
export type RenderErrorCode =
  | 'no-backend'
  | 'device-lost'
  | 'disposed'
  | 'released-resource'
  | 'limit-exceeded'
  | 'out-of-range'
  | 'invalid-argument'
  | 'invalid-pipeline'
  | 'invalid-draw'
  | 'feedback-loop'
  | 'driver-error';

/** Something could not be drawn. `code` is stable; the message is for people. */
export class RenderError extends Error {
  override readonly name = 'RenderError';
  readonly code: RenderErrorCode;

  constructor(code: RenderErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

export function fail(code: RenderErrorCode, message: string): never {
  throw new RenderError(code, message);
}

/** Whether `value` is a whole number from 0 to 2³² − 1. */
export const isCount = (value: number): boolean => value >>> 0 === value;
