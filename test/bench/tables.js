export function table(header, rows) {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Each target has a `name`, a `value` (undefined if it could not be measured), and `atLeast` or `atMost`. */
export function targetTable(targets) {
  const misses = ({ value, atLeast = -Infinity, atMost = Infinity }) => value < atLeast || value > atMost;
  const rows = targets.map((target) => [
    target.name,
    target.atLeast ? `at least ${target.atLeast}` : `at most ${target.atMost}`,
    ...(target.value === undefined
      ? ['not measured', '']
      : [target.value.toFixed(1), misses(target) ? 'MISSED' : 'met']),
  ]);
  return { text: table(['Target', 'Wanted', 'Measured', ''], rows), isMet: !targets.some(misses) };
}
