/** An error as plain data, which can be sent to another process. */
export interface Failure {
  readonly name: string;
  readonly message: string;
}

export const failureOf = (error: unknown): Failure =>
  error instanceof Error ? { name: error.name, message: error.message } : { name: 'Error', message: String(error) };

export const errorOf = ({ name, message }: Failure): Error => Object.assign(new Error(message), { name });

/** Whether an error is a file's fault. Such an error names the file, and leaves the process fit for more work. */
export const blamesFile = (error: unknown): boolean => ['FileError', 'ShaderError'].includes(failureOf(error).name);
