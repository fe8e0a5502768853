/** Why a file could not be used. The codes are stable; the wording of messages is not. */
export type FileErrorCode =
  'not-found' | 'unreadable' | 'unwritable' | 'empty' | 'truncated' | 'corrupt' | 'unsupported' | 'limit' | 'forbidden';

/** Control characters, line separators and the marks that reorder bidirectional text. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;
const MAX_PART_LENGTH = 400;

/** Escapes whatever could break a line or command a terminal. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function shortened(text: string): string {
  const half = MAX_PART_LENGTH / 2;
  return printable(text.length > MAX_PART_LENGTH ? `${text.slice(0, half)}…${text.slice(-half)}` : text);
}

/** A file that is missing, broken, too large or out of bounds. The message is one line: `robot.obj:12: the cause`. */
export class FileError extends Error {
  override readonly name = 'FileError';
  readonly code: FileErrorCode;
  /** The path, URL or name of the file at fault. */
  readonly file: string;
  /** The message without the file's name. */
  readonly reason: string;
  /** In a text file, counted from 1. */
  readonly line: number | undefined;

  constructor(code: FileErrorCode, file: string, reason: string, options: { line?: number; cause?: unknown } = {}) {
    const place = options.line === undefined ? '' : `:${options.line}`;
    super(
      `${shortened(file)}${place}: ${shortened(reason)}`,
      'cause' in options ? { cause: options.cause } : undefined,
    );
    this.code = code;
    this.file = file;
    this.reason = shortened(reason);
    this.line = options.line;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const SYSTEM_REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a part of the path is not a folder',
  EISDIR: 'is a folder, not a file',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is too large for the disk',
  ELOOP: 'symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
};

/** Puts an error of the operating system into our words. */
export function systemError(error: unknown, file: string, code: 'unreadable' | 'unwritable'): FileError {
  if (error instanceof FileError) return error;
  const systemCode = (error as { code?: string } | undefined)?.code ?? '';
  const missing = code === 'unreadable' && (systemCode === 'ENOENT' || systemCode === 'ENOTDIR');
  const reason = SYSTEM_REASONS[systemCode] ?? messageOf(error);
  const told = code === 'unwritable' ? `cannot be written: ${reason}` : reason;
  return new FileError(missing ? 'not-found' : code, file, told, { cause: error });
}
