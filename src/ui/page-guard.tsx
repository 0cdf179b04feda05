import { Component, type ReactNode } from 'react';

/** Stands in for a blank page, as when a panel's code cannot be fetched. */
export class PageGuard extends Component<{ children: ReactNode }, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError() {
    return { hasFailed: true };
  }

  override render() {
    if (!this.state.hasFailed) return this.props.children;
    return (
      <main className="stage-message" style={{ height: '100dvh' }}>
        <p role="alert">
          A part of the lab could not be shown. The network may be down, or the site may have been updated. Your
          scenario is kept.
        </p>
        <button type="button" onClick={() => location.reload()}>
          Reload
        </button>
      </main>
    );
  }
}
