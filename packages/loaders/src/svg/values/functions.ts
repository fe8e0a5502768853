/** One function of a list, whose arguments may hold one more level of brackets, as a colour does. */
const NEXT_CALL = /[\s,]*([a-z][a-z\d-]*)\s*\(((?:[^()]|\([^()]*\))*)\)/giy;
/** Characters. No real list is longer, and the pattern takes stack for each character. */
const LONGEST_LIST = 2 ** 16;

export interface Call {
  /** In lower case. */
  readonly name: string;
  readonly body: string;
}

/** A list such as `translate(1 2) scale(3)`. Gives `undefined` if any of it is malformed. */
export function parseCalls(text: string): Call[] | undefined {
  if (text.length > LONGEST_LIST) return undefined;
  const calls: Call[] = [];
  let end = 0;
  for (const [whole, name, body] of text.matchAll(NEXT_CALL)) {
    calls.push({ name: name.toLowerCase(), body });
    end += whole.length;
  }
  return text.slice(end).trim() ? undefined : calls;
}

/** The address in `url(…)`, and what follows it. */
export function parseUrl(text: string | undefined): { url: string; rest: string } | undefined {
  const match = text ? /^\s*url\(([^)]*)\)(.*)$/is.exec(text) : null;
  return match ? { url: unquoted(match[1]), rest: match[2].trim() } : undefined;
}

export const unquoted = (text: string): string => text.trim().replace(/^(["'])(.*)\1$/s, '$2');
