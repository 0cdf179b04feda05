export const UndoButtons = () => null;
