import { lazy, useState } from 'react';
import { PRESETS } from '../../lab/presets';
import { isSame, readScenario } from '../../lab/scenario';
import { Modal } from '../modal';
import { open, useLab } from '../store';

const Gallery = lazy(() => import('./gallery'));

export function GalleryButton() {
  const [isOpen, setOpen] = useState(false);
  const [chosen, setChosen] = useState(() => ({
    title: PRESETS[0].title,
    scenario: readScenario(PRESETS[0].document),
  }));
  const current = useLab(({ scenario }) => (isSame(scenario, chosen.scenario) ? chosen.title : undefined));
  const choose = (read: () => unknown, title?: string) => {
    open(read);
    const { scenario, notice } = useLab.getState();
    if (title && !notice) setChosen({ title, scenario });
    setOpen(false);
  };
  return (
    <>
      <button type="button" className="gallery-button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Presets{current && <span> · {current}</span>}
      </button>
      {isOpen && (
        <Modal heading="Presets" className="gallery" onClose={() => setOpen(false)}>
          <Gallery current={current} choose={choose} />
        </Modal>
      )}
    </>
  );
}
