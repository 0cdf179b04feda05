/** Something that a person gave us cannot be used. The message names it and says what can be. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

const LONGEST_QUOTE = 40;

/** A person's value, made fit for a one-line message. */
export function quote(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

export const listOf = (names: readonly string[]): string =>
  names.length > 1 ? `${names.slice(0, -1).join(', ')} or ${names.at(-1)}` : names.join('');

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
