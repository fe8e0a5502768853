import { FileError } from '@tercet/files';
import { printable } from '@tercet/files/internal';

/** Endings that make other programs expect a certain image format. */
const IMAGE_EXTENSION = /^(a?png|jpe?g|webp|gif|bmp|tga|tiff?|avif|heic|hdr|exr|svg)$/;

/** A program that saves a thousand frames under such names is told once. */
const warned = /* @__PURE__ */ new Set<string>();

/** The ending of a file's name, in lower case and without its dot. */
function extensionOf(path: string | URL): string {
  return /\.(\w+)$/.exec(path instanceof URL ? path.pathname : path)?.[1].toLowerCase() ?? '';
}

/** The format that a table has for the ending of a file's name. */
export function formatByName<Format>(path: string | URL, formats: Readonly<Record<string, Format>>): Format {
  const extension = extensionOf(path);
  if (Object.hasOwn(formats, extension)) return formats[extension];
  const endings = Object.keys(formats).map((ending) => `.${ending}`);
  throw new FileError(
    'unsupported',
    String(path),
    `the name must end in one of ${endings.join(', ')}, or give a format`,
  );
}

/** Warns when a file is about to be given the name of another format than it has. */
export function checkExtension(path: string | URL, format: 'png' | 'gif'): void {
  const extension = extensionOf(path);
  const mismatch = `${format} ${extension}`;
  if (extension.endsWith(format) || !IMAGE_EXTENSION.test(extension) || warned.has(mismatch)) return;
  warned.add(mismatch);
  const advice = `Name it .${format}, or use saveImage, which goes by the name`;
  console.warn(printable(`Tercet: ${path} is written as a ${format.toUpperCase()}, despite its name. ${advice}.`));
}
