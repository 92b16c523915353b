function changes(kind, before, after) {
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((name) => before.get(name) !== after.get(name))
    .map((name) => `${kind} ${name}: ${before.get(name) ?? 'absent'} -> ${after.get(name) ?? 'absent'}`);
}

/** One line for each. Coverage is compared file by file, so that two errors cannot cancel out in the totals. */
export function differencesBetween(plain, prepared) {
  return [
    ...(plain.exit === prepared.exit ? [] : [`exit: ${plain.exit} -> ${prepared.exit}`]),
    ...changes('test', plain.tests, prepared.tests),
    ...changes('coverage of', plain.coverage, prepared.coverage),
  ];
}
