import { enumeration } from '../idl/converters.ts';
import {
  type GPUError,
  GPUInternalError,
  GPUOutOfMemoryError,
  GPUUncapturedErrorEvent,
  GPUValidationError,
  operationError,
} from './gpu-error.ts';

export const errorFilter = enumeration('GPUErrorFilter', ['validation', 'out-of-memory', 'internal']);

const ERROR_CLASSES = {
  validation: GPUValidationError,
  'out-of-memory': GPUOutOfMemoryError,
  internal: GPUInternalError,
};

/** A mistake in a render loop is made again in every frame, so a device prints no more warnings than this. */
const MOST_WARNINGS = 100;

/** A device's stack of error scopes, and what happens to an error that none of them captures. */
export class ErrorScopes {
  /** The `GPUDevice`. */
  target?: EventTarget;
  readonly #scopes: { readonly filter: GPUErrorFilter; error: GPUError | null }[] = [];
  #warnings = 0;

  push(filter: GPUErrorFilter): void {
    this.#scopes.push({ filter, error: null });
  }

  /** Returns the first error that the scope captured. */
  pop(): GPUError | null {
    const scope = this.#scopes.pop();
    if (!scope) throw operationError('There is no error scope to pop: call pushErrorScope first.');
    return scope.error;
  }

  dispatch(filter: GPUErrorFilter, message: string): void {
    const error = new ERROR_CLASSES[filter](message);
    const scope = this.#scopes.findLast((each) => each.filter === filter);
    if (scope) scope.error ??= error;
    else queueMicrotask(() => this.#announce(error));
  }

  #announce(error: GPUError): void {
    const event = new GPUUncapturedErrorEvent('uncapturederror', { error, cancelable: true });
    this.target?.dispatchEvent(event);
    if (event.defaultPrevented || this.#warnings++ >= MOST_WARNINGS) return;
    console.warn(`${error.constructor.name}: ${error.message}`);
    if (this.#warnings === MOST_WARNINGS) console.warn('No more errors of this GPUDevice will be printed.');
  }
}
