// A network whose junctions break under stress and slip against the flow (Phan-Thien and Tanner
// 1977; Phan-Thien 1978):
//
//   S = e/(1 − ξ),    P = Y e,    Y = 1 + x or exp x,    x = ε Wi tr S.
import { polymerModel } from '../polymer-model';

export const ptt = polymerModel({
  title: 'Phan-Thien–Tanner',
  parameters: {
    form: {
      type: 'choice',
      label: 'Form',
      help: 'How the breaking of junctions grows with stress.',
      choices: ['linear', 'exponential'],
      default: 'linear',
    },
    epsilon: {
      type: 'number',
      label: 'Extensibility',
      symbol: 'ε',
      help: 'Larger values cap the extensional viscosity lower.',
      min: 0,
      max: 1,
      step: 0.01,
      default: 0.25,
    },
    xi: {
      type: 'number',
      label: 'Slip',
      symbol: 'ξ',
      help: 'How far the network lags the stretching of the flow. It gives a second normal stress difference.',
      min: 0,
      max: 0.9,
      step: 0.01,
      default: 0,
    },
  },
  equations: [
    String.raw`\mathrm{Wi}\,\overset{\square}{\boldsymbol\tau} + Y\boldsymbol\tau = 2(1-\beta)\,\mathbf D`,
    String.raw`\overset{\square}{\boldsymbol\tau} = \overset{\triangledown}{\boldsymbol\tau} + \xi\,(\mathbf D\boldsymbol\tau + \boldsymbol\tau\mathbf D)`,
    String.raw`Y = \when{form=linear}{1 + x}\when{form=exponential}{e^x},\quad x = \frac{\varepsilon\,\mathrm{Wi}}{1-\beta}\,\mathrm{tr}\,\boldsymbol\tau`,
  ],
  law: ({ form, epsilon, xi }) => ({
    slip: xi,
    respond({ strain, Wi, stress, relaxation }) {
      const load = (epsilon * Wi * (strain[0] + strain[1] + strain[2])) / (1 - xi);
      const breaking = form === 'linear' ? 1 + load : Math.exp(load);
      for (let i = 0; i < 3; i++) {
        stress[i] = strain[i] / (1 - xi);
        relaxation[i] = breaking * strain[i];
      }
    },
  }),
});
