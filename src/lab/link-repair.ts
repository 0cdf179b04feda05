// Undoes what mail and chat programs do to a link. Some repairs are guesses, which is safe: only a
// reading whose checksum matches is ever opened.

/** A redirector inside a redirector encodes the link again. */
const DEEPEST_WRAPPING = 4;

/** Line breaks and their quote marks, invisible characters, and markdown's escapes. None is ever in a link. */
const NOISE = /<w?br\s*\/?>|[\s\p{Cf}>|\\]/giu;

const ENTITIES: Record<string, string> = { gt: '>', nbsp: ' ', shy: '', amp: '&' };

/** Runs of bytes, each written as `mark` and two hexadecimal digits. */
function withBytesRead(text: string, runs: RegExp, mark: string): string {
  return text.replaceAll(runs, (run) =>
    new TextDecoder().decode(Uint8Array.from(run.split(mark).slice(1), (digits) => Number.parseInt(digits, 16))),
  );
}

function unescaped(text: string): string {
  return withBytesRead(text, /(?:%[\da-f]{2})+/gi, '%')
    .replaceAll(/&#(x[\da-f]{1,4}|\d{1,5});/gi, (_, code: string) => String.fromCharCode(Number(`0${code}`)))
    .replaceAll(/&(gt|nbsp|shy|amp);/g, (_, name: string) => ENTITIES[name]);
}

function unwrapped(text: string): string {
  let plain = text;
  // A line may have been broken inside an escape.
  for (let depth = 0; depth < DEEPEST_WRAPPING; depth++) plain = unescaped(plain.replaceAll(NOISE, ''));
  return plain.replaceAll(NOISE, '');
}

const withoutSoftBreaks = (text: string): string => text.replaceAll(/=(?:\s|%0[ad]|%20)+/gi, '');

const GUESSES: ((text: string) => string)[] = [
  (text) => text,
  // Quoted-printable; an address bar drops the line end and leaves the = before it.
  (text) => withBytesRead(withoutSoftBreaks(text), /(?:=[\dA-F]{2})+/g, '='),
  (text) => withoutSoftBreaks(text).replaceAll('=', ''),
  // Typography: a dash for two hyphens or for one, and a hyphen added where the line breaks.
  (text) => unwrapped(text).replaceAll(/[–—]/g, '--').replaceAll(/[‐‑]/g, '-'),
  (text) => unwrapped(text).replaceAll(/[‐‑–—−]/g, '-'),
  (text) => text.replaceAll(/-\r?\n/g, ''),
  // Proofpoint's redirector writes - for %, or in its later form * for #.
  (text) => unwrapped(text).replaceAll(/-(?=[\dA-F]{2})/g, '%'),
  (text) => unwrapped(text).replaceAll('*', '#'),
];

/** What the text may have been before it was sent, the likeliest first. */
export const readingsOf = (text: string): string[] => [...new Set(GUESSES.map((guess) => unwrapped(guess(text))))];
