import { CompareButton } from './compare-panel';
import { ExportButton } from './export/export-button';
import { GalleryButton } from './gallery/gallery-button';
import { OpenButton } from './share/opening';
import { ShareButton } from './share/share-button';
import { SweepButton } from './sweep/sweep-panel';
import { ThemeButton } from './theme';
import { UndoButtons } from './undo-buttons';

export function TopBar() {
  return (
    <header className="top-bar">
      <h1>
        <img src="icon.svg" alt="" />
        <span>Weissenberg Lab</span>
      </h1>
      <div className="top-actions">
        <GalleryButton />
        <CompareButton />
        <SweepButton />
        <ExportButton />
        <ShareButton />
      </div>
      <div className="top-tools">
        <UndoButtons />
        <OpenButton />
        <ThemeButton />
      </div>
    </header>
  );
}
