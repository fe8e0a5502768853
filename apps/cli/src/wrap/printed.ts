/** What a program has printed. */
export interface Printed {
  readonly output: Buffer;
  /** The end of its standard error. */
  readonly log: string;
}

/** A failure shows this many characters from the end of each of the program's streams. */
export const KEPT_LOG_LENGTH = 2000;
// biome-ignore lint/suspicious/noControlCharactersInRegex: compilers colour their messages.
const COLOR_CODE = /\x1b\[[\d;]*m/g;
/** Matches the end of some output, from after the last character that text would not hold. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what tells an image's bytes from text.
const TEXT_AT_END = /[^\x00-\x08\x0e-\x1a\x1c-\x1f\ufffd]*$/;

/** The end of a program's standard output, if that is text and not the bytes or the numbers of an image. */
function textIn(output: Buffer): string {
  const tail = output
    .subarray(-KEPT_LOG_LENGTH)
    .toString()
    .replace(/^\ufffd+/, '');
  const [text = ''] = TEXT_AT_END.exec(tail) ?? [];
  const isText = text === tail || (text.endsWith('\n') && /\p{L}{2} \S/u.test(text));
  return isText && /\p{L}{2}/u.test(text) ? text.replace(/^P[1-6]\s[\d\s]*|^[\d\s]{200,}/, '') : '';
}

/** An error that ends with what the program has said, on either stream. */
export function failureOf(cause: string, { output, log }: Printed): Error {
  const said = [textIn(output), log].map((text) => text.replace(COLOR_CODE, '').trimEnd()).filter(Boolean);
  return new Error([cause, ...said].join('\n'));
}
