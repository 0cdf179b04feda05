export const SweepButton = () => null;
export const SweepPanel = () => null;
