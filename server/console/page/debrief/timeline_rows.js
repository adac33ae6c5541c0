/**
 * A timeline as a chart's rows. Each point gives its lowest and its highest value in turn, so that no peak is lost.
 * @param {ResponseOf<"GetSortieTimeline">} timeline
 * @param {import("../widgets/chart.js").Line[]} lines
 * @returns {import("../widgets/chart.js").Row[]}
 */
export function timelineRows({ time_s, series }, lines) {
  const half_s = time_s.length > 1 ? (time_s[1] - time_s[0]) / 2 : 0;
  const columns = lines.map(({ name }) => series.find((each) => each.name === name));
  return time_s.flatMap((start_s, i) => {
    const pairs = columns.map((column, line) => {
      if (!column || column.low[i] === "NaN") return [null, null];
      const pair = [column.low[i], column.high[i]].map((value) => Number(value) * (lines[line].scale ?? 1));
      const falling = Number(column.high[i + 1]) < Number(column.high[i - 1]);
      return falling ? pair.reverse() : pair;
    });
    return [0, 1].map((half) => [start_s + half * half_s, ...pairs.map((pair) => pair[half])]);
  });
}

/**
 * Puts two lines on one time axis. Each holds its value across the other's rows, until it ends.
 * @param {import("../widgets/chart.js").Row[]} first
 * @param {import("../widgets/chart.js").Row[]} second
 */
export function merged(first, second) {
  const rows = [];
  for (let [i, j] = [0, 0]; i < first.length || j < second.length; ) {
    const time_s = Math.min(first[i]?.[0] ?? Infinity, second[j]?.[0] ?? Infinity);
    const values = [first[i]?.[1] ?? null, second[j]?.[1] ?? null];
    if (first[i]?.[0] === time_s) i++;
    if (second[j]?.[0] === time_s) j++;
    rows.push([time_s, ...values]);
  }
  return rows;
}
