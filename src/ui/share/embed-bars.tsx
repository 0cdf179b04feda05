// What only an embedded lab has: the controls that its author chose, and a way out.
import { useMemo, useState } from 'react';
import { listOf, quote } from '../../lab/input-error';
import { CHOSEN_SECTIONS, type ChosenSection, isSame } from '../../lab/scenario';
import { fragmentOf, labAddress } from '../address-bar';
import { Menu, ParameterControl } from '../controls';
import { StatusBadge } from '../status';
import { open, useLab } from '../store';
import { type Embedding, PARTS, type Setting, settingsOf } from './embedding';
import './embed.css';

export function SettingControl({ setting }: { setting: Setting }) {
  if ('parameter' in setting) return <ParameterControl {...setting} />;
  return (
    <fieldset className="control">
      <legend>{setting.label}</legend>
      <Menu {...setting} value={setting.value as string} />
    </fieldset>
  );
}

export function EmbedControls({ embedding: { parts, paths, unknown } }: { embedding: Embedding }) {
  const scenario = useLab((state) => state.scenario);
  const available = settingsOf(scenario);
  const settings = paths.flatMap((path) => available.find((setting) => setting.path === path) ?? []);
  // A setting that the reader can bring about is only waiting its turn.
  const canAppear = (path: string) => {
    const section = path.split('.')[0] as ChosenSection;
    return (
      parts.includes('setup') ||
      settings.some(
        (other) =>
          other.path === `${section}.${CHOSEN_SECTIONS[section].key}` ||
          (other.path.startsWith(`${section}.`) && typeof other.value !== 'number'),
      )
    );
  };
  const absent = paths.filter((path) => !settings.some((setting) => setting.path === path) && !canAppear(path));
  const faults = [...unknown, ...absent];
  if (settings.length === 0 && faults.length === 0) return null;
  return (
    <section className="embed-controls" aria-label="Settings">
      {settings.map((setting) => (
        <SettingControl key={setting.path} setting={setting} />
      ))}
      {faults.length > 0 && (
        <p className="banner warning" role="alert">
          This scenario has no part or setting {listOf(faults.map(quote))}. After embed=, list any of{' '}
          {Object.keys(PARTS).join(', ')}, and paths such as flow.Re.
        </p>
      )}
    </section>
  );
}

export function EmbedBar({ embedding }: { embedding: Embedding }) {
  const scenario = useLab((state) => state.scenario);
  const [first] = useState(scenario);
  const { fragment } = useMemo(() => fragmentOf(scenario), [scenario]);
  return (
    <footer className="embed-bar">
      {/* Whatever is left out, the reader must know whether the picture is an answer. */}
      {!embedding.parts.includes('wi') && <StatusBadge />}
      <button type="button" className="quiet" disabled={isSame(scenario, first)} onClick={() => open(() => first)}>
        Start again
      </button>
      <a href={labAddress() + fragment} target="_blank" rel="noopener">
        <img src="icon.svg" alt="" />
        Open in Weissenberg Lab
      </a>
    </footer>
  );
}
