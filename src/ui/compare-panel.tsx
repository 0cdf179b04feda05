export const CompareButton = () => null;
