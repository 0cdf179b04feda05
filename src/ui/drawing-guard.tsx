import { Component, type ReactNode } from 'react';

function supportsWebGL2(): boolean {
  const context = document.createElement('canvas').getContext('webgl2');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return context !== null;
}

/** Keeps a failure to draw from taking the rest of the page with it. */
export class DrawingGuard extends Component<{ children: ReactNode }, { problem?: string }> {
  override state = {
    problem: supportsWebGL2()
      ? undefined
      : 'This browser offers no WebGL2, so the flow cannot be drawn. Turn on hardware acceleration, or use a current Chrome, Firefox or Safari.',
  };

  static getDerivedStateFromError() {
    return { problem: 'The flow could not be drawn. Reload the page: its address holds your scenario.' };
  }

  override render() {
    if (!this.state.problem) return this.props.children;
    return (
      <p className="stage-message" role="alert">
        {this.state.problem} The numbers and the plot still work.
      </p>
    );
  }
}
