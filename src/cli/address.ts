export const LOOPBACK = '127.0.0.1';
export const DEFAULT_PORT = 8459;

export const addressOf = (port: number): string => `http://${LOOPBACK}:${port}/`;
