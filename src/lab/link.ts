// A share link holds a scenario after its #, where no server sees it:
//
//   #v<format version>.<the JSON without defaults, deflated, in base64url>.<checksum>
//
// The checksum is the 32-bit FNV-1a hash of the middle part, in eight hexadecimal digits. It tells
// a link that was cut short from a whole one, and keeps punctuation off the link's end.
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { InputError } from './input-error';
import type { Document } from './readers';
import { checkVersion, FORMAT_VERSION, type Scenario, withoutDefaults } from './scenario';
import { LARGEST_DOCUMENT, parseDocument } from './scenario-file';

const LONGEST_LINK = 8000;

function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/** The part of a link from its # on. */
export function encodeFragment(scenario: Scenario): string {
  const packed = deflateSync(strToU8(JSON.stringify(withoutDefaults(scenario))), { level: 9, mem: 0 });
  const payload = btoa(strFromU8(packed, true)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return `#v${FORMAT_VERSION}.${payload}.${checksum(payload)}`;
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

/** The document in a link, or in its fragment alone. */
export function decodeLink(link: string): Document {
  if (link.length > LONGEST_LINK) {
    throw new InputError(
      `The link has ${link.length} characters, and the limit is ${LONGEST_LINK}. Share the scenario as a file.`,
    );
  }
  // Mail programs break long lines, and sentences put punctuation after a link.
  const fragment = link.slice(link.indexOf('#') + 1).replaceAll(/\s|%0[ad]|%20/gi, '');
  const [, version, payload, sum] = /^v(\d+)(?:\.([\w-]*)(?:\.([\da-f]{8}))?)?/.exec(fragment) ?? [];
  if (version === undefined) {
    throw new InputError(
      `The link holds no scenario: a share link has #v${FORMAT_VERSION}. after the address. Copy the whole link again.`,
    );
  }
  checkVersion(Number(version));
  if (sum === undefined) throw new InputError('The link was cut short or altered. Copy the whole link again.');
  if (sum !== checksum(payload))
    throw new InputError('The link was altered on its way: its checksum does not match. Copy it again.');
  const document = parseDocument(unpack(payload), 'The link');
  return { version: Number(version), ...document };
}
