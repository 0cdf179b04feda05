import { type KeyboardEvent, useEffect, useRef, useState } from 'react';
import { ColourBar } from './colour-bar';
import { DrawingNote, DrawingToolbar } from './drawing/lazy';
import { FlowStage } from './flow-stage';
import { LessonAside } from './lessons/lazy';
import { useLesson } from './lessons/lesson-store';
import { MeasuresPanel } from './measures-panel';
import { Bench } from './microscope/bench';
import { ProbePanel } from './probe-panel';
import { RacePanel } from './race/race-panel';
import { SetupPanel } from './setup-panel';
import { EmbedBar, EmbedControls } from './share/embed-bars';
import type { Embedding, Part } from './share/embedding';
import { DropTarget } from './share/opening';
import { TitleStrip } from './share/title-strip';
import { Banners } from './status';
import { SweepPanel } from './sweep/sweep-panel';
import { Charts, Playback } from './time-panel';
import { TopBar } from './top-bar';
import { ConvergencePanel, TrustPanel } from './trust/trust-panel';
import { ViewToolbar } from './view-toolbar';
import { WiPanel } from './wi-panel';

const SHEETS = { setup: 'Set-up', probe: 'Probe and health' };

/** With an `embedding`, it shows the flow and only the parts that were chosen. A lesson chooses its own. */
export function App({ embedding: asked }: { embedding: Embedding | undefined }) {
  const lessonParts = useLesson(({ place, parts }) => place && parts);
  const embedding = lessonParts ? undefined : asked;
  const chosen = lessonParts ?? embedding?.parts;
  // On a narrow screen the side panels are sheets, of which one at most is up.
  const [sheet, setSheet] = useState<string>();
  const shows = (...parts: Part[]) => !chosen || parts.some((part) => chosen.includes(part));
  const canDraw = shows('drawing', 'setup');
  const hasSheet: Record<string, boolean> = { setup: shows('setup'), probe: shows('probe', 'measures', 'trust') };
  const sheets = Object.entries(SHEETS).filter(([name]) => hasSheet[name]);
  // A sheet lies far from its tab in the order of the page, so the focus is taken there and back.
  const [raised, tab] = [useRef<HTMLElement>(null), useRef<HTMLElement>(null)];
  useEffect(() => {
    if (sheet) raised.current?.focus();
  }, [sheet, raised]);
  const sheetProps = (name: keyof typeof SHEETS) => ({
    'aria-label': SHEETS[name],
    'data-open': sheet === name,
    ...(sheet === name && {
      ref: raised,
      tabIndex: -1,
      onKeyDown({ key, target }: KeyboardEvent) {
        // In a box, Escape drops what was typed.
        if (key !== 'Escape' || (target as Element).matches(':read-write')) return;
        setSheet(undefined);
        tab.current?.focus();
      },
    }),
  });
  return (
    <div className="app" data-lesson={lessonParts !== undefined}>
      {!embedding && <TopBar isFull={!lessonParts} />}
      {lessonParts && <LessonAside />}
      {hasSheet.setup && (
        <aside className="panel setup" {...sheetProps('setup')}>
          <SetupPanel />
        </aside>
      )}
      <main>
        {shows('title') && <TitleStrip />}
        {shows('view') && <ViewToolbar />}
        {canDraw && <DrawingToolbar />}
        <Bench hasMicroscope={shows('microscope', 'probe')}>
          <FlowStage canDraw={canDraw}>
            <Banners />
            <DrawingNote />
          </FlowStage>
        </Bench>
        {shows('colours') && <ColourBar isPlain={lessonParts !== undefined} />}
        {embedding && <EmbedControls embedding={embedding} />}
        {shows('playback') && <Playback />}
        {shows('charts') && <Charts />}
        {shows('charts') && <RacePanel />}
        {shows('convergence') && <ConvergencePanel />}
        {shows('sweep') && <SweepPanel />}
        {shows('wi') && <WiPanel />}
      </main>
      {hasSheet.probe && (
        <aside className="panel inspect" {...sheetProps('probe')}>
          {shows('probe') && <ProbePanel />}
          {shows('measures') && <MeasuresPanel />}
          {shows('trust') && <TrustPanel />}
        </aside>
      )}
      {sheets.length > 0 && (
        <nav className="sheet-tabs" aria-label="Panels">
          {sheets.map(([name, label]) => (
            <button
              key={name}
              type="button"
              aria-expanded={sheet === name}
              onClick={({ currentTarget }) => {
                tab.current = currentTarget;
                setSheet(sheet === name ? undefined : name);
              }}
            >
              {label}
            </button>
          ))}
        </nav>
      )}
      {embedding && <EmbedBar embedding={embedding} />}
      {!chosen && <DropTarget />}
    </div>
  );
}
