/** The browser reads the file after the click returns. */
const KEEP_MILLISECONDS = 60_000;

/** Hands a file to the browser to save. */
export function download(name: string, contents: Blob | string, type = 'text/plain'): void {
  const href = URL.createObjectURL(typeof contents === 'string' ? new Blob([contents], { type }) : contents);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}
