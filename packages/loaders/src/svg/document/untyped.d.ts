/** The parser alone is a small part of css-tree, whose published types cover only the whole. */
declare module 'css-tree/parser' {
  const parse: typeof import('css-tree').parse;
  export default parse;
}
