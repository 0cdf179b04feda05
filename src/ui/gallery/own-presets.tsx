import { useEffect, useRef, useState } from 'react';
import { InputError } from '../../lab/input-error';
import { GEOMETRIES } from '../../lab/registry';
import type { Scenario } from '../../lab/scenario';
import { saveScenario } from '../export/save-scenario';
import { formatNumber } from '../format';
import { useLab } from '../store';
import { Card } from './card';
import { keywordsOf, matches, summaryOf } from './catalogue';
import type { GalleryProps } from './gallery';
import { type OwnPreset, PresetShelf } from './preset-shelf';
import { thumbnail } from './thumbnail';

const shelf = new PresetShelf(() => localStorage);

/** Why the work could not be done, if it could not. */
function refusalOf(work: () => void): string | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Blocked storage lists nothing, and is reported when something is to be saved. */
function listed(): OwnPreset[] {
  let presets: OwnPreset[] = [];
  refusalOf(() => {
    presets = shelf.list();
  });
  return presets;
}

const suggestedName = ({ title, geometry, flow }: Scenario): string =>
  title ?? `${GEOMETRIES[geometry.kind].title}, Wi = ${formatNumber(flow.Wi)}`;

interface NameFormProps {
  label: string;
  action: string;
  name: string;
  onSubmit: (name: string) => void;
  /** Given for a form that comes and goes. */
  onCancel?: () => void;
}

function NameForm({ label, action, name, onSubmit, onCancel }: NameFormProps) {
  const [text, setText] = useState(name);
  return (
    <form
      className="name-form"
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit(text);
      }}
    >
      <input
        className="text-box"
        aria-label={label}
        dir="auto"
        autoFocus={onCancel !== undefined}
        value={text}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Escape' || !onCancel) return;
          // Otherwise it would close the whole gallery.
          event.preventDefault();
          onCancel();
        }}
      />
      <button type="submit">{action}</button>
    </form>
  );
}

export function OwnPresets({ query, current, choose }: GalleryProps & { query: string }) {
  const section = useRef<HTMLElement>(null);
  const [presets, setPresets] = useState(listed);
  const [renamed, setRenamed] = useState<string>();
  const [deleted, setDeleted] = useState<OwnPreset[]>([]);
  /** With the scenario that a file could keep instead. */
  const [trouble, setTrouble] = useState<{ message: string; unsaved?: Scenario }>();
  useEffect(() => {
    const refresh = () => setPresets(listed());
    addEventListener('storage', refresh);
    return () => removeEventListener('storage', refresh);
  }, []);

  const attempt = (work: () => void, unsaved?: Scenario) => {
    setTrouble(undefined);
    const message = refusalOf(work);
    if (message) setTrouble({ message, unsaved });
    setPresets(listed());
  };
  /** The focus must not vanish with the control that had it. */
  const keepFocus = () => section.current?.focus({ preventScroll: true });
  const endRenaming = () => {
    setRenamed(undefined);
    keepFocus();
  };
  const save = (name: string) => {
    const { scenario } = useLab.getState();
    attempt(() => {
      if (!shelf.save(name, scenario, thumbnail()))
        setTrouble({ message: 'The browser’s storage is nearly full, so the preset was saved without its picture.' });
    }, scenario);
  };
  const rename = (key: string, name: string) =>
    attempt(() => {
      shelf.rename(key, name);
      endRenaming();
    });
  const remove = (key: string) =>
    attempt(() => {
      const preset = shelf.remove(key);
      if (preset) setDeleted([...deleted, preset]);
      keepFocus();
    });
  const restore = (preset: OwnPreset) =>
    attempt(() => {
      shelf.restore(preset);
      setDeleted(deleted.filter((other) => other !== preset));
      keepFocus();
    }, preset.scenario);

  const found = presets.filter(({ name, scenario }) =>
    matches(query, `${name} ${scenario ? keywordsOf({ ...scenario }) : ''}`),
  );
  if (query.trim() !== '' && found.length + deleted.length === 0) return null;
  return (
    <section ref={section} className="own-presets" tabIndex={-1}>
      <header>
        <h3>Yours, in this browser</h3>
        <NameForm
          label="Name of the new preset"
          action="Save this flow"
          name={suggestedName(useLab.getState().scenario)}
          onSubmit={save}
        />
      </header>
      {trouble && (
        <p className="banner warning" role="alert">
          {trouble.message}
          {trouble.unsaved && (
            <button type="button" onClick={() => trouble.unsaved && saveScenario(trouble.unsaved)}>
              Save file
            </button>
          )}
        </p>
      )}
      {deleted.map((preset) => (
        <p key={preset.key} className="banner deleted" role="alert">
          <span>
            Deleted “<bdi>{preset.name}</bdi>”.
          </span>
          <button type="button" onClick={() => restore(preset)}>
            Undo
          </button>
        </p>
      ))}
      {found.length > 0 && (
        <ul>
          {found.map(({ key, name, picture, scenario, problem }) => (
            <li key={key}>
              <Card
                title={name}
                summary={scenario ? summaryOf({ ...scenario }) : `Cannot be opened. ${problem}`}
                picture={picture}
                isCurrent={name === current}
                onChoose={() => (scenario ? choose(() => scenario, name) : setTrouble({ message: problem }))}
              />
              {renamed === key ? (
                <NameForm
                  label="New name"
                  action="OK"
                  name={name}
                  onSubmit={(text) => rename(key, text)}
                  onCancel={endRenaming}
                />
              ) : (
                <p className="card-actions">
                  {scenario && (
                    <button
                      type="button"
                      className="quiet"
                      aria-label={`Rename ${name}`}
                      onClick={() => setRenamed(key)}
                    >
                      Rename
                    </button>
                  )}
                  <button type="button" className="quiet" aria-label={`Delete ${name}`} onClick={() => remove(key)}>
                    Delete
                  </button>
                </p>
              )}
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
