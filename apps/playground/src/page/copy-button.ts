/** Milliseconds for which the button says how it went. */
const ANSWER_TIME = 1600;

/** The clipboard's own interface is missing on a page that is not served securely. */
async function copy(text: string): Promise<boolean> {
  if (navigator.clipboard)
    return navigator.clipboard.writeText(text).then(
      () => true,
      () => false,
    );
  const fill = (event: ClipboardEvent) => {
    event.preventDefault();
    event.clipboardData?.setData('text/plain', text);
  };
  document.addEventListener('copy', fill, { once: true });
  return document.execCommand('copy');
}

export function copyOnClick(button: HTMLElement, textOf: () => string): void {
  const label = button.textContent;
  button.ariaLive = 'polite';
  button.onclick = async () => {
    button.textContent = (await copy(textOf())) ? 'Copied' : 'Not allowed';
    setTimeout(() => button.replaceChildren(label), ANSWER_TIME);
  };
}
