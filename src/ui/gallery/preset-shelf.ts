// A user's own presets, in the browser's storage. Each has a key to itself and is read again just
// before it is changed, so no write touches another preset, or undoes what another tab did.
import { InputError, messageOf } from '../../lab/input-error';
import { type Document, isDocument, readText } from '../../lab/readers';
import { LONGEST_TITLE, readScenario, type Scenario } from '../../lab/scenario';
import { STORAGE_PREFIX } from '../remembered';

const RECORD_VERSION = 1;
const PREFIX = `${STORAGE_PREFIX}preset.`;
/** Anything else would make the gallery fetch from wherever it says. */
const EMBEDDED_IMAGE = /^data:image\/(webp|png|jpeg);base64,/;

/** One that cannot be read is listed with its `problem`, and left as it is. */
export type OwnPreset = { key: string; name: string; saved: number; picture?: string; text: string } & (
  | { scenario: Scenario; problem?: undefined }
  | { scenario?: undefined; problem: string }
);

function recordIn(text: string): Document {
  try {
    const record: unknown = JSON.parse(text);
    return isDocument(record) ? record : {};
  } catch {
    return {};
  }
}

function presetOf(key: string, text: string): OwnPreset {
  const { version, name, saved, picture, scenario } = recordIn(text);
  const known = {
    key,
    text,
    name: typeof name === 'string' ? name : 'Unreadable preset',
    saved: Number(saved) || 0,
    picture: typeof picture === 'string' && EMBEDDED_IMAGE.test(picture) ? picture : undefined,
  };
  if (Number(version) > RECORD_VERSION)
    return { ...known, problem: 'A newer Weissenberg Lab saved it. Open it there.' };
  if (version !== RECORD_VERSION) return { ...known, problem: 'Its record is damaged.' };
  try {
    return { ...known, scenario: readScenario(scenario) };
  } catch (error) {
    return { ...known, problem: messageOf(error) };
  }
}

function readName(typed: string): string {
  const name = readText(typed, 'The name', LONGEST_TITLE, true);
  if (name === undefined) throw new InputError('The name is empty. Type one.');
  return name;
}

/** Every method throws an InputError that says why it could not do its work, and then has changed nothing. */
export class PresetShelf {
  /** Where storage is blocked, even asking for it throws. */
  constructor(private readonly storage: () => Storage) {}

  private use<T>(work: (storage: Storage) => T): T {
    try {
      return work(this.storage());
    } catch (error) {
      throw new InputError(
        error instanceof Error && error.name === 'QuotaExceededError'
          ? 'The browser’s storage is full. Delete a preset, or keep this one as a file.'
          : 'This browser blocks storage, so it cannot keep presets. Allow site data, or keep a file or a link.',
      );
    }
  }

  /** The newest first. */
  list(): OwnPreset[] {
    const entries = this.use((storage) =>
      Array.from({ length: storage.length }, (_, i) => storage.key(i) ?? '')
        .filter((key) => key.startsWith(PREFIX))
        .map((key) => [key, storage.getItem(key)] as const),
    );
    return entries
      .flatMap(([key, text]) => (text === null ? [] : presetOf(key, text)))
      .sort((a, b) => b.saved - a.saved);
  }

  /** False if there was room only without the picture. */
  save(name: string, scenario: Scenario, picture: string | undefined): boolean {
    const record = { version: RECORD_VERSION, name: readName(name), saved: Date.now(), scenario };
    const key = PREFIX + crypto.getRandomValues(new Uint32Array(2)).join('-');
    try {
      this.restore({ key, text: JSON.stringify({ ...record, picture }) });
      return true;
    } catch {
      this.restore({ key, text: JSON.stringify(record) });
      return false;
    }
  }

  rename(key: string, name: string): void {
    const text = this.use((storage) => storage.getItem(key));
    if (text === null) throw new InputError('This preset was deleted in another tab.');
    this.restore({ key, text: JSON.stringify({ ...recordIn(text), name: readName(name) }) });
  }

  /** Gives what `restore` needs to undo it, unless it was gone already. */
  remove(key: string): OwnPreset | undefined {
    const text = this.use((storage) => storage.getItem(key));
    this.use((storage) => storage.removeItem(key));
    return text === null ? undefined : presetOf(key, text);
  }

  restore({ key, text }: Pick<OwnPreset, 'key' | 'text'>): void {
    this.use((storage) => storage.setItem(key, text));
  }
}
