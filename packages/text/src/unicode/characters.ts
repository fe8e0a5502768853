/** Matches the characters that are never drawn, such as joiners and variation selectors. */
export const IGNORABLE = /\p{Default_Ignorable_Code_Point}/u;

export const codePointOf = (character: string): number => character.codePointAt(0) as number;
