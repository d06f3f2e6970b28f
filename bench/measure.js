export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs the contenders in turn, round after round, and gives the median milliseconds of each. */
export function race(contenders, { rounds, warmUp = 0 }) {
  const entries = Object.entries(contenders).map(([name, work]) => ({ name, work, times: [] }));
  for (let round = -warmUp; round < rounds; round++) {
    // Each follows each other in its turn, so none always inherits the same garbage.
    for (const { work, times } of round % 2 ? entries : entries.toReversed()) {
      const start = performance.now();
      work();
      if (round >= 0) times.push(performance.now() - start);
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)]));
}

/** The time of `work` as a multiple of that of `baseline`. */
export function ratio(work, baseline, options) {
  const times = race({ work, baseline }, options);
  return times.work / times.baseline;
}

export function printTable(header, rows) {
  const show = (cell) =>
    typeof cell === "number" ? cell.toFixed(cell < 10 ? 2 : 0) : (cell ?? "–");
  const lines = [header, header.map(() => "---"), ...rows].map(
    (row) => `| ${row.map(show).join(" | ")} |`,
  );
  console.log(`\n${lines.join("\n")}`);
}
