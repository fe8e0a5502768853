import { thumbnail } from 'tercet/thumbnail';

/** The bytes of a thumbnail of some text, or the code of its error. */
export async function thumbnailOf(text, options) {
  return thumbnail(new Blob([text]), options).then(
    ({ bytes }) => [...bytes],
    ({ code, message }) => code ?? message,
  );
}
