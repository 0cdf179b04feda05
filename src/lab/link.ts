// A share link holds a scenario after its #, where no server sees it:
//
//   #v<format version>.<the JSON without defaults, deflated, in base64url>.<checksum>
//
// The checksum is the 32-bit FNV-1a hash of the middle part, in eight hexadecimal digits. It tells
// a link that was cut short from a whole one, and keeps punctuation off the link's end.
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { InputError } from './input-error';
import { readingsOf } from './link-repair';
import type { Document } from './readers';
import { checkVersion, FORMAT_VERSION, type Scenario, withoutDefaults } from './scenario';
import { LARGEST_DOCUMENT, parseDocument } from './scenario-file';

/** In characters from the # on, so that it depends neither on the lab's address nor on any wrapping. */
const LONGEST_LINK = 8000;

/** Version, payload, checksum, and whatever is stuck to its end. A link that was cut lacks the later ones. */
const FRAGMENT = /(?:^|#)v(\d+)(?:\.([\w-]*)(?:\.([\da-f]{8})\w*)?)?/gi;

function checkLength(length: number, longest: number): void {
  if (length <= longest) return;
  throw new InputError(
    `The link has ${length} characters, and the limit is ${LONGEST_LINK}. Share the scenario as a file.`,
  );
}

function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/** The part of a link from its # on. Throws an InputError rather than give one that is too long to open. */
export function encodeFragment(scenario: Scenario): string {
  const packed = deflateSync(strToU8(JSON.stringify(withoutDefaults(scenario))), { level: 9, mem: 0 });
  const payload = btoa(strFromU8(packed, true)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  const fragment = `#v${FORMAT_VERSION}.${payload}.${checksum(payload)}`;
  checkLength(fragment.length, LONGEST_LINK);
  return fragment;
}

function unpack(payload: string): Uint8Array {
  try {
    const packed = strToU8(atob(payload.replaceAll('-', '+').replaceAll('_', '/')), true);
    // One byte more than is allowed is enough to tell that there is too much.
    return inflateSync(packed, { out: new Uint8Array(LARGEST_DOCUMENT + 1) });
  } catch {
    throw new InputError('The link is damaged: it does not hold a scenario. Ask for it again.');
  }
}

const fragmentsIn = (text: string): RegExpExecArray[] =>
  readingsOf(text).flatMap((reading) => [...reading.matchAll(FRAGMENT)]);

/** Whether some text is meant as a share link, whole or not. */
export const holdsLink = (text: string): boolean =>
  fragmentsIn(text.slice(0, LARGEST_DOCUMENT)).some(([fragment, , payload]) => fragment.startsWith('#') && payload);

/** The document in a link, in its fragment alone, or in a message that holds one. */
export function decodeLink(link: string): Document {
  checkLength(link.length, LARGEST_DOCUMENT);
  const fragments = fragmentsIn(link);
  const whole = fragments.find(([, , payload, sum]) => sum !== undefined && sum.toLowerCase() === checksum(payload));
  const best = whole ?? fragments.find(([, , , sum]) => sum !== undefined) ?? fragments.at(0);
  if (!best) {
    throw new InputError(
      `The link holds no scenario: a share link has #v${FORMAT_VERSION}. after the address. It may have been cut short. Copy the whole link again.`,
    );
  }
  const [fragment, version, payload, sum] = best;
  checkLength(fragment.length, LONGEST_LINK);
  checkVersion(Number(version));
  if (sum === undefined) throw new InputError('The link was cut short or altered. Copy the whole link again.');
  if (!whole) throw new InputError('The link was altered on its way: its checksum does not match. Copy it again.');
  return { version: Number(version), ...parseDocument(unpack(payload), 'The link') };
}
