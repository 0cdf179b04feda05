import { useState } from 'react';
import { ColourBar } from './colour-bar';
import { FlowStage } from './flow-stage';
import { MeasuresPanel } from './measures-panel';
import { ProbePanel } from './probe-panel';
import { SetupPanel } from './setup-panel';
import { Banners } from './status';
import { SweepPanel } from './sweep/sweep-panel';
import { Charts, Playback } from './time-panel';
import { TopBar } from './top-bar';
import { ConvergencePanel, TrustPanel } from './trust/trust-panel';
import { ViewToolbar } from './view-toolbar';
import { WiPanel } from './wi-panel';

const SHEETS = { setup: 'Set-up', probe: 'Probe and health' };

export function App() {
  // On a narrow screen the side panels are sheets, of which one at most is up.
  const [sheet, setSheet] = useState<string>();
  return (
    <div className="app">
      <TopBar />
      <aside className="panel setup" aria-label={SHEETS.setup} data-open={sheet === 'setup'}>
        <SetupPanel />
      </aside>
      <main>
        <ViewToolbar />
        <FlowStage>
          <Banners />
        </FlowStage>
        <ColourBar />
        <Playback />
        <Charts />
        <ConvergencePanel />
        <SweepPanel />
        <WiPanel />
      </main>
      <aside className="panel inspect" aria-label={SHEETS.probe} data-open={sheet === 'probe'}>
        <ProbePanel />
        <MeasuresPanel />
        <TrustPanel />
      </aside>
      <nav className="sheet-tabs" aria-label="Panels">
        {Object.entries(SHEETS).map(([name, label]) => (
          <button
            key={name}
            type="button"
            aria-expanded={sheet === name}
            onClick={() => setSheet(sheet === name ? undefined : name)}
          >
            {label}
          </button>
        ))}
      </nav>
    </div>
  );
}
