// The parser alone is a tenth of the library, but its types are published only for the whole.
declare module 'css-tree/parser' {
  import type { parse } from 'css-tree';
  const parser: typeof parse;
  export default parser;
}
