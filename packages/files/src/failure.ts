import { FileError } from './error.ts';

/** An error as plain data, which can be sent to another process. */
export interface Failure {
  readonly name: string;
  readonly message: string;
  /** The fields of a `FileError`, if it is one. */
  readonly fault?: Pick<FileError, 'code' | 'file' | 'reason' | 'line'>;
}

export function failureOf(error: unknown): Failure {
  if (!(error instanceof Error)) return { name: 'Error', message: String(error) };
  const { name, message } = error;
  if (!(error instanceof FileError)) return { name, message };
  return { name, message, fault: { code: error.code, file: error.file, reason: error.reason, line: error.line } };
}

export function errorOf({ name, message, fault }: Failure): Error {
  const error = fault ? new FileError(fault.code, fault.file, fault.reason, { line: fault.line }) : new Error(message);
  return Object.assign(error, { name, message });
}

/** Whether an error is a file's fault. Such an error names the file, and leaves the process fit for more work. */
export const blamesFile = (error: unknown): boolean => ['FileError', 'ShaderError'].includes(failureOf(error).name);
