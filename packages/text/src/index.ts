export type { Font, FontAxis } from './font/font.ts';
export { measureText, type TextLine, type TextSize } from './layout/layout.ts';
export { type TextOutlineOptions, textOutlines } from './layout/outlines.ts';
export type { RunStyle, TextContent, TextGlow, TextOutline, TextRun, TextShadow, TextStyle } from './layout/style.ts';
export { type FontOptions, loadDefaultFont, loadFont } from './opentype/load-font.ts';
