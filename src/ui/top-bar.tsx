import { CompareButton } from './compare-panel';
import { ExportButton } from './export/export-button';
import { GalleryButton } from './gallery/gallery-button';
import { LessonButtons } from './lessons/lazy';
import { OpenButton } from './share/opening';
import { ShareButton } from './share/share-button';
import { SweepButton } from './sweep/sweep-panel';
import { ThemeButton } from './theme';
import { UndoButtons } from './undo-buttons';

/** A lesson has no use for most of it. */
export function TopBar({ isFull }: { isFull: boolean }) {
  return (
    <header className="top-bar">
      <h1>
        <img src="icon.svg" alt="" />
        <span>Weissenberg Lab</span>
      </h1>
      <div className="top-actions">
        {isFull && <GalleryButton />}
        <LessonButtons />
        {isFull && (
          <>
            <CompareButton />
            <SweepButton />
            <ExportButton />
            <ShareButton />
          </>
        )}
      </div>
      <div className="top-tools">
        {isFull && <UndoButtons />}
        {isFull && <OpenButton />}
        <ThemeButton />
      </div>
    </header>
  );
}
