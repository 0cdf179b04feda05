import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { followAddressBar } from './address-bar';
import { App } from './app';
import { keepOfflineCopy } from './offline';
import { PageGuard } from './page-guard';
import { readEmbedding } from './share/embedding';
import { followTitle } from './share/title-strip';
import { startSolver } from './solver-link';
import { showStoredTheme } from './theme';
import { startTrust } from './trust/trust-link';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import './styles/stage.css';
import './styles/plot.css';
import './styles/charts.css';

showStoredTheme();
followAddressBar();
followTitle();
startSolver();
startTrust();
keepOfflineCopy();
createRoot(document.getElementById('lab') as HTMLElement).render(
  <StrictMode>
    <PageGuard>
      <App embedding={readEmbedding(location.search)} />
    </PageGuard>
  </StrictMode>,
);
