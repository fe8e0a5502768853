const LONGEST_NAME = 60;

/** The name, without an ending, under which a view's picture is saved. Every file system takes it. */
export function pictureName(title = ''): string {
  const words = title.replace(/\.[a-z][a-z\d]{0,4}$/i, '').match(/[\p{L}\p{M}\p{N}_]+/gu);
  return [...(words?.join('-') ?? 'view')].slice(0, LONGEST_NAME).join('');
}
