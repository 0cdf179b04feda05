import { useEffect, useState } from 'react';
import { PRESETS } from '../lab/presets';
import type { Preset } from '../lab/presets/preset';
import { GEOMETRIES } from '../lab/registry';
import { isSame, readScenario } from '../lab/scenario';
import { LARGEST_DOCUMENT, parseDocument } from '../lab/scenario-file';
import { currentLink } from './address-bar';
import { CompareButton } from './compare-panel';
import { useMediaQuery } from './hooks';
import { open, useLab } from './store';
import { SweepButton } from './sweep/sweep-panel';
import { UndoButtons } from './undo-buttons';

const CONFIRMATION_MILLISECONDS = 2500;

const groupOf = ({ paper, document }: Preset): string =>
  paper ? 'Methods of the papers' : GEOMETRIES[(document.geometry as { kind: string }).kind].title;

const GROUPS = [...new Set(PRESETS.map(groupOf))];

function PresetMenu() {
  const scenario = useLab((state) => state.scenario);
  const [chosen, setChosen] = useState(() => ({ name: PRESETS[0].name, scenario: readScenario(PRESETS[0].document) }));
  const choose = (name: string) => {
    open(() => PRESETS.find((preset) => preset.name === name)?.document);
    setChosen({ name, scenario: useLab.getState().scenario });
  };
  return (
    <select
      aria-label="Preset"
      value={isSame(chosen.scenario, scenario) ? chosen.name : ''}
      onChange={({ target }) => choose(target.value)}
    >
      <option value="" disabled>
        Presets…
      </option>
      {GROUPS.map((group) => (
        <optgroup key={group} label={group}>
          {PRESETS.filter((preset) => groupOf(preset) === group).map(({ name, title }) => (
            <option key={name} value={name}>
              {title}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}

function ShareButton() {
  const [reply, setReply] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => setReply(undefined), CONFIRMATION_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [reply]);
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(currentLink());
      setReply('Link copied');
    } catch {
      setReply('Copy the address bar');
    }
  };
  return (
    <button type="button" className="primary" aria-live="polite" onClick={() => void copy()}>
      {reply ?? 'Share'}
    </button>
  );
}

async function openFile(file: File): Promise<void> {
  const source = `The file ${JSON.stringify(file.name)}`;
  // One byte past the limit is enough to refuse a file, however large it is.
  const bytes = new Uint8Array(await file.slice(0, LARGEST_DOCUMENT + 1).arrayBuffer());
  open(() => parseDocument(bytes, source));
}

function OpenButton() {
  return (
    <label className="chip open-file">
      <input
        type="file"
        accept=".json,application/json"
        onChange={({ target }) => {
          if (target.files?.[0]) void openFile(target.files[0]);
          target.value = '';
        }}
      />
      <span>Open file</span>
    </label>
  );
}

function ThemeButton() {
  const prefersDark = useMediaQuery('(prefers-color-scheme: dark)');
  const [isFlipped, setFlipped] = useState(false);
  const isDark = prefersDark !== isFlipped;
  useEffect(() => {
    document.documentElement.style.colorScheme = isDark ? 'dark' : 'light';
  }, [isDark]);
  return (
    <button
      type="button"
      aria-label={isDark ? 'Use light colours' : 'Use dark colours'}
      onClick={() => setFlipped(!isFlipped)}
    >
      ◐
    </button>
  );
}

export function TopBar() {
  return (
    <header className="top-bar">
      <h1>
        <img src="icon.svg" alt="" />
        <span>Weissenberg Lab</span>
      </h1>
      <UndoButtons />
      <PresetMenu />
      <CompareButton />
      <SweepButton />
      <OpenButton />
      <ShareButton />
      <ThemeButton />
    </header>
  );
}
