// The errors that a program sees.
import { dictionary } from '../idl/collections.ts';
import { enumeration, optional, refuseValue, string } from '../idl/converters.ts';
import { defineInterface, INTERNAL, requireInternal } from '../idl/interfaces.ts';

export class GPUError {
  static {
    defineInterface(GPUError, 'GPUError');
  }

  readonly #message: string;

  constructor(key: typeof INTERNAL, message: string) {
    requireInternal(key);
    this.#message = string(message, 'message');
  }

  get message(): string {
    return this.#message;
  }
}

export class GPUValidationError extends GPUError {
  static {
    defineInterface(GPUValidationError, 'GPUValidationError');
  }

  constructor(message: string) {
    super(INTERNAL, message);
  }
}

export class GPUOutOfMemoryError extends GPUError {
  static {
    defineInterface(GPUOutOfMemoryError, 'GPUOutOfMemoryError');
  }

  constructor(message: string) {
    super(INTERNAL, message);
  }
}

export class GPUInternalError extends GPUError {
  static {
    defineInterface(GPUInternalError, 'GPUInternalError');
  }

  constructor(message: string) {
    super(INTERNAL, message);
  }
}

const pipelineErrorInit = dictionary('GPUPipelineErrorInit', {
  reason: enumeration('GPUPipelineErrorReason', ['validation', 'internal']),
});

export class GPUPipelineError extends DOMException {
  static {
    defineInterface(GPUPipelineError, 'GPUPipelineError');
  }

  readonly #reason: GPUPipelineErrorReason;

  constructor(message: string | undefined, options: GPUPipelineErrorInit) {
    super(optional(string, '')(message, 'message'), 'GPUPipelineError');
    this.#reason = pipelineErrorInit(options, 'options').reason;
  }

  get reason(): GPUPipelineErrorReason {
    return this.#reason;
  }
}

export class GPUUncapturedErrorEvent extends Event {
  static {
    defineInterface(GPUUncapturedErrorEvent, 'GPUUncapturedErrorEvent');
  }

  readonly #error: GPUError;

  constructor(type: string, init: GPUUncapturedErrorEventInit) {
    super(type, init);
    const error = init?.error;
    this.#error = error instanceof GPUError ? error : refuseValue(error, 'error', 'a GPUError');
  }

  get error(): GPUError {
    return this.#error;
  }
}

export const operationError = (message: string): DOMException => new DOMException(message, 'OperationError');
