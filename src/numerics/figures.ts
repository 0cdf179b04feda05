/** Rounds to so many significant figures. */
export const toFigures = (value: number, figures: number): number => Number(value.toPrecision(figures));
