import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { FileError } from '@tercet/files';
import { messageOf } from '@tercet/files/internal';

const TYPESCRIPT = ['.ts', '.mts'];
const TEXT = ['.wgsl', '.txt'];
/** A statement that only an ES module has. */
const MODULE_SYNTAX = /(^|;)\s*(import\s*[\w$*{'"]|export[\s{*])/m;

export const isText = (file: string): boolean => TEXT.includes(extname(file).toLowerCase());

/** Erases types and keeps every line where it is. A syntax error gets its line, which Node would not give. */
function eraseTypes(source: string, file: string, typescript: boolean): string {
  // Loaded on first use, and with `require` since Deno's hooks cannot wait.
  const { transform }: typeof import('sucrase') = createRequire(import.meta.url)('sucrase');
  try {
    return transform(source, { transforms: typescript ? ['typescript'] : [], disableESTransforms: true }).code;
  } catch (error) {
    const { line } = (error as { loc?: { line: number } }).loc ?? {};
    throw new FileError('corrupt', file, messageOf(error).replace(/ \(\d+:\d+\)$/, ''), { line });
  }
}

/** Throws where a file's syntax is wrong, if that can be found. */
export function checkSyntax(source: string, file: string): void {
  if (/\.m?js$/i.test(file)) eraseTypes(source, file, false);
}

/** One of the user's files as an ES module, or undefined for what the runtime is to load itself, such as CommonJS. */
export function compileModule(source: string, file: string): string | undefined {
  const extension = extname(file).toLowerCase();
  if (TYPESCRIPT.includes(extension)) return eraseTypes(source, file, true);
  if (isText(file)) return `export default ${JSON.stringify(source)};`;
  if (extension === '.json') {
    try {
      JSON.parse(source);
    } catch (error) {
      throw new FileError('corrupt', file, messageOf(error));
    }
    return `export default JSON.parse(${JSON.stringify(source)});`;
  }
  const isCommonJs = /\b(require\s*\(|module\.exports|exports\.\w)/.test(source) && !MODULE_SYNTAX.test(source);
  return extension === '.mjs' || (extension === '.js' && !isCommonJs) ? source : undefined;
}
