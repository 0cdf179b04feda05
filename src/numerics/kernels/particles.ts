export function particlesPlaceholder(): void {}
