// Turns rows of results into a Markdown table and a chart.

const figure = (value) =>
  value >= 100 ? Math.round(value).toLocaleString('en') : value.toFixed(value >= 20 ? 0 : value >= 5 ? 1 : 2);

const cell = (row, value) => figure(value) + (row.unit ?? (row.isSpeedUp ? '× faster' : '×'));

export function table(rows, versions) {
  const lines = [
    ['Measure', 'Against', ...versions.map((version) => `Node ${version}`)],
    ['---', '---', ...versions.map(() => '---')],
    ...rows.map((row) => [row.name, row.against, ...row.values.map((value) => cell(row, value))]),
  ];
  return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

const COLOURS = ['#2563eb', '#f59e0b'];

/** Our time over the peer's, on a logarithmic scale, for the rows that have a peer. */
export function chart(allRows, versions) {
  const rows = allRows.filter((row) => !row.unit && !/^(Ten times|One stub,|One stub on|Idle:|Heap)/.test(row.name));
  const [left, width, step, top] = [400, 420, 30, 54];
  const x = (share) => left + (width * (Math.log10(Math.max(share, 1e-5)) + 5)) / 5.5;
  const bottom = top + rows.length * step;
  const text = (atX, atY, anchor, content) =>
    `<text x="${atX.toFixed(0)}" y="${atY}" text-anchor="${anchor}">${content}</text>`;
  const grid = [1e-4, 1e-3, 1e-2, 0.1, 1].map(
    (share) =>
      `<path d="M${x(share).toFixed(0)} ${top - 6}V${bottom}" stroke="${share === 1 ? '#111' : '#ddd'}"/>` +
      text(
        x(share),
        bottom + 16,
        'middle',
        share === 1 ? 'the same' : `1/${Math.round(1 / share).toLocaleString('en')}`,
      ),
  );
  const bars = rows.flatMap((row, index) => [
    text(left - 8, top + index * step + 15, 'end', `${row.name} / ${row.against}`),
    ...row.values.map((value, version) => {
      const [from, to] = [x(1), x(row.isSpeedUp ? 1 / value : value)].sort((a, b) => a - b);
      return `<rect x="${from.toFixed(1)}" y="${top + index * step + version * 11}" width="${Math.max(to - from, 1).toFixed(1)}" height="10" fill="${COLOURS[version % 2]}"/>`;
    }),
  ]);
  const legend = versions.map(
    (version, index) =>
      `<rect x="${left + index * 120}" y="28" width="10" height="10" fill="${COLOURS[index % 2]}"/>${text(left + 15 + index * 120, 37, 'start', `Node ${version}`)}`,
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${left + width + 10} ${bottom + 26}" font-family="sans-serif" font-size="12">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(left, 16, 'start', "powerseam's cost as a share of the other's. Left is cheaper."),
    ...legend,
    ...grid,
    ...bars,
    '</svg>\n',
  ].join('\n');
}
