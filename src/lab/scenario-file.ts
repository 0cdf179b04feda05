import { InputError, messageOf, quote } from './input-error';
import { type Document, isDocument } from './readers';
import type { Scenario } from './scenario';

/** In bytes, for a file and for what a link unpacks to. */
export const LARGEST_DOCUMENT = 100_000;

/** Windows editors write UTF-16, with or without a mark. JSON starts in ASCII, so a zero byte tells. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

/** Guessing at a legacy code page would silently garble a title or a note. */
function decode(bytes: Uint8Array, source: string): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const line = new TextDecoder(encoding).decode(bytes).split('\ufffd')[0].split('\n').length;
    throw new InputError(
      `${source} is not ${encoding.toUpperCase()} text: see line ${line}. A scenario is a JSON file; save it as UTF-8.`,
    );
  }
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
  const document = parseJson(decode(bytes, source), source);
  if (isDocument(document)) return document;
  throw new InputError(`${source} must hold a JSON object with geometry and fluid, not ${quote(document)}.`);
}

/** With its defaults written out, so that the file shows what can be changed. */
export const toScenarioFile = (scenario: Scenario): string => `${JSON.stringify(scenario, null, 2)}\n`;
