/** The one canvas that the flow is drawn in. Undefined until it has loaded, and without WebGL2. */
export const flowCanvas = (): HTMLCanvasElement | undefined =>
  document.querySelector<HTMLCanvasElement>('.stage-picture canvas') ?? undefined;
