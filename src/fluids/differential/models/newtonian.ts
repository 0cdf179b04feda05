import type { FluidModel } from '../fluid';

export const newtonian: FluidModel = {
  title: 'Newtonian',
  parameters: {},
  equations: [String.raw`\boldsymbol\sigma = -p\,\mathbf I + 2\,\mathbf D`],
  fluid: () => ({ solventViscosity: 1, modes: [] }),
};
