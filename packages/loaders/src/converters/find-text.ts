import type { Steps } from '@tercet/math/internal';

const STEP_BYTES = 2 ** 20;

/** Where some ASCII text first stands in a file that may be too large to be a string, or −1. */
export function indexOfText(bytes: Uint8Array, text: string): number {
  const wanted = new TextEncoder().encode(text);
  for (let at = bytes.indexOf(wanted[0]); at >= 0; at = bytes.indexOf(wanted[0], at + 1)) {
    let matched = 1;
    while (matched < wanted.length && bytes[at + matched] === wanted[matched]) matched++;
    if (matched === wanted.length) return at;
  }
  return -1;
}

export function* containsText(bytes: Uint8Array, text: string): Steps<boolean> {
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    if (indexOfText(bytes.subarray(at, at + STEP_BYTES + text.length), text) >= 0) return true;
    yield;
  }
  return false;
}
