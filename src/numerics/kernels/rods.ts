export function rodsPlaceholder(): void {}
