import { StreamLanguage } from '@codemirror/language';

const WGSL_TOKENS = [
  [/^\/\/.*/, 'comment'],
  [/^@\w+/, 'meta'],
  [
    /^(fn|let|var|const|override|struct|alias|if|else|for|while|loop|switch|case|default|break|continu(e|ing)|return|discard)\b/,
    'keyword',
  ],
  [/^(bool|[fiu]32|(vec[234]|mat[234]x[234])[fiu]?|array|ptr|sampler|texture_2d|[A-Z]\w*)\b/, 'typeName'],
  [/^(true\b|false\b|0x[\da-f]+[iu]?|(\d+\.?\d*|\.\d+)(e[+-]?\d+)?[fiu]?)/i, 'number'],
  [/^\w+/, 'variableName'],
  [/^./s, 'punctuation'],
] as const;

/** Colours WGSL, in the editor and in the manual. */
export const wgsl = StreamLanguage.define({
  token: (stream) => WGSL_TOKENS.find(([pattern]) => stream.match(pattern))?.[1] ?? null,
  languageData: { commentTokens: { line: '//' } },
});
