import { InputError, messageOf, quote } from './input-error';
import { type Document, isDocument } from './readers';

/** In bytes, for a file and for what a link unpacks to. */
export const LARGEST_DOCUMENT = 100_000;

/** Windows editors write UTF-16, with or without a mark. JSON starts in ASCII, so a zero byte tells. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

export function checkSize(bytes: number, source: string): void {
  if (bytes <= LARGEST_DOCUMENT) return;
  throw new InputError(
    `${source} holds more than the limit of ${LARGEST_DOCUMENT / 1000} kB. A scenario is a short JSON document.`,
  );
}

function parseJson(text: string, source: string): unknown {
  if (text.trim() === '')
    throw new InputError(`${source} is empty. A scenario is a JSON object with geometry and fluid.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser quotes the text, which may hold anything.
    throw new InputError(`${source} is not valid JSON: ${messageOf(error).replaceAll(/\p{Cc}+/gu, ' ')}.`);
  }
}

/** `source` names where the bytes came from, to start a sentence. */
export function parseDocument(bytes: Uint8Array, source: string): Document {
  checkSize(bytes.length, source);
  const document = parseJson(new TextDecoder(encodingOf(bytes)).decode(bytes), source);
  if (isDocument(document)) return document;
  throw new InputError(`${source} must hold a JSON object with geometry and fluid, not ${quote(document)}.`);
}
