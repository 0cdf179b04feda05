export { HealthPanel as TrustPanel } from '../health-panel';
export const ConvergencePanel = () => null;
