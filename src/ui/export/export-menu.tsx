import { useState } from 'react';
import { fileNameOf } from '../../lab/export/file-name';
import { toVtu } from '../../lab/export/vtu';
import { messageOf } from '../../lab/input-error';
import { download } from '../download';
import { pictures } from '../solver-link';
import { useLab } from '../store';
import { saveScenario } from './save-scenario';
import { flowCanvas } from './stage';
import { LONGEST_SECONDS, type Recording, record, videoFormat } from './video';

interface ExportMenuProps {
  failure: string | undefined;
  onDone: (failure?: string) => void;
  onRecord: (recording: Recording) => void;
}

interface Item {
  label: string;
  format: string;
  help: string;
  /** Why it cannot be had now. */
  obstacle?: string;
  make: () => void | Promise<void>;
}

const save = (extension: string, contents: Blob | string) =>
  download(fileNameOf(useLab.getState().scenario, extension), contents, 'application/octet-stream');

function saveFields(): void {
  const { shown } = useLab.getState();
  if (shown && pictures.current) save('vtu', toVtu(pictures.current, shown));
}

function useItems(onRecord: ExportMenuProps['onRecord']): Item[] {
  const isShown = useLab(({ shown }) => shown !== undefined);
  const isSolving = useLab(({ shown, outcome }) => outcome.status === 'running' && shown?.time === undefined);
  const isInTime = useLab(({ playback }) => playback !== undefined);
  const [flow, format] = [flowCanvas(), videoFormat()];
  const unseen = isShown ? undefined : 'There is no flow to show yet.';
  const undrawn = unseen ?? (flow ? undefined : 'The flow is not being drawn.');
  const video = (label: string, help: string, isWholeRun: boolean): Item => ({
    label,
    help,
    format: format?.includes('webm') ? 'WebM' : 'MP4',
    obstacle: format ? undrawn : 'This browser cannot record video. A current Chrome, Firefox or Safari can.',
    make: () => {
      if (flow && format) onRecord(record(flow, format, isWholeRun));
    },
  });
  return [
    {
      label: 'Picture',
      format: 'PNG',
      help: 'The flow with its colour bar and a caption.',
      obstacle: undrawn,
      make: async () => flow && save('png', await (await import('./png')).pngOf(flow)),
    },
    video(
      'Video',
      `Records the flow while you use the lab, until you press Stop or for ${LONGEST_SECONDS / 60} minutes.`,
      false,
    ),
    ...(isInTime ? [video('Video of the whole run', 'Starts the run again, and records it to its end.', true)] : []),
    {
      label: 'Fields',
      format: 'VTU',
      help: 'Velocity, stress and every other field, for ParaView or meshio.',
      // A file of numbers has no caption to say that they are only a prediction.
      obstacle: unseen ?? (isSolving ? 'The solver is still working.' : undefined),
      make: saveFields,
    },
    {
      label: 'Scenario',
      format: 'JSON',
      help: 'All the settings, to open here again or give to wlab.',
      make: () => saveScenario(useLab.getState().scenario),
    },
  ];
}

export default function ExportMenu({ failure, onDone, onRecord }: ExportMenuProps) {
  const items = useItems(onRecord);
  const [busy, setBusy] = useState<string>();
  const run = async ({ label, make }: Item) => {
    if (busy) return;
    setBusy(label);
    try {
      await make();
      onDone();
    } catch (error) {
      onDone(`The ${label.toLowerCase()} could not be made: ${messageOf(error)}.`);
    }
    setBusy(undefined);
  };
  return (
    <div className="export-menu">
      {failure && (
        <p className="banner failure" role="alert">
          {failure}
        </p>
      )}
      {items.map((item, index) => (
        <button
          key={item.label}
          type="button"
          autoFocus={index === 0}
          disabled={item.obstacle !== undefined}
          onClick={() => void run(item)}
        >
          <b>{item.label}</b> <span className="format">{item.format}</span>{' '}
          <span className="hint">{busy === item.label ? 'Working…' : (item.obstacle ?? item.help)}</span>
        </button>
      ))}
    </div>
  );
}
