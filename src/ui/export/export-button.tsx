import { lazy, useEffect, useState } from 'react';
import { fileNameOf } from '../../lab/export/file-name';
import { messageOf } from '../../lab/input-error';
import { download } from '../download';
import { Modal } from '../modal';
import { useLab } from '../store';
import type { Recording } from './video';
import './export.css';

const ExportMenu = lazy(() => import('./export-menu'));

function Clock() {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const start = performance.now();
    const timer = setInterval(() => setSeconds(Math.floor((performance.now() - start) / 1000)), 250);
    return () => clearInterval(timer);
  }, []);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

/** While a video is recorded, it is the button that stops it. */
export function ExportButton() {
  const [menu, setMenu] = useState<{ failure?: string }>();
  const [recording, setRecording] = useState<Recording>();
  const follow = async (started: Recording) => {
    setRecording(started);
    try {
      const { contents, extension } = await started.video;
      download(fileNameOf(useLab.getState().scenario, extension), contents);
    } catch (error) {
      setMenu({ failure: `The video could not be made: ${messageOf(error)}.` });
    }
    setRecording(undefined);
  };
  return (
    <>
      {recording ? (
        <button type="button" className="recording" title="Stop recording and save the video" onClick={recording.stop}>
          Stop <Clock />
        </button>
      ) : (
        <button type="button" aria-haspopup="dialog" onClick={() => setMenu({})}>
          Export
        </button>
      )}
      {menu && (
        <Modal heading="Export" className="export" onClose={() => setMenu(undefined)}>
          <ExportMenu
            failure={menu.failure}
            onDone={(failure) => setMenu(failure ? { failure } : undefined)}
            onRecord={(started) => void follow(started)}
          />
        </Modal>
      )}
    </>
  );
}
