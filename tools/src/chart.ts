import { formatFigure } from "@termata/testkit";

/** Ratios by the title of their panel, then by row, then by series. */
export type Ratios = Record<string, Record<string, readonly number[]>>;

const COLOURS = ["#94a3b8", "#2563eb"];
const PANEL_WIDTH = 300;
const LABEL_WIDTH = 110;
const TOP = 64;
const ROW_HEIGHT = 30;
const BAR_HEIGHT = 11;
/** The scale is logarithmic, and starts this many powers of ten below 1. */
const DECADES_BELOW = 0.5;
const DECADE_WIDTH = 48;

/** An SVG of bars that go right from 1 where we are faster, and left where we are slower. */
export function drawRatios(title: string, series: readonly string[], panels: Ratios): string {
  const width = PANEL_WIDTH * Object.keys(panels).length + 20;
  const height = TOP + ROW_HEIGHT * Math.max(...Object.values(panels).map((rows) => Object.keys(rows).length)) + 10;
  const legend = series.map((name, i) => {
    const x = width - 100 * (series.length - i);
    return `<rect x="${x}" y="14" width="11" height="11" fill="${COLOURS[i]}"/><text x="${x + 16}" y="24">${name}</text>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="11">`,
    `<title>${title}</title><rect width="${width}" height="${height}" fill="#fff"/>`,
    `<text x="12" y="24" font-size="14" font-weight="bold">${title}</text>`,
    ...legend,
    ...Object.entries(panels).flatMap(([name, rows], i) => drawPanel(name, rows, PANEL_WIDTH * i)),
    "</svg>\n",
  ].join("\n");
}

function drawPanel(name: string, rows: Ratios[string], left: number): string[] {
  const xOf = (ratio: number): number =>
    Math.round(left + LABEL_WIDTH + DECADE_WIDTH * (DECADES_BELOW + Math.log10(ratio)));
  const shapes = Object.entries(rows).flatMap(([label, ratios], row) => {
    const top = TOP + ROW_HEIGHT * row;
    const bars = ratios.map((ratio, i) => {
      const [from, to] = [xOf(Math.min(ratio, 1)), xOf(Math.max(ratio, 1))];
      const y = top + (BAR_HEIGHT + 1) * i;
      const bar = `<rect x="${from}" y="${y}" width="${to - from}" height="${BAR_HEIGHT}" fill="${COLOURS[i]}"/>`;
      return `${bar}<text x="${to + 4}" y="${y + 9}">${formatFigure(ratio)}×</text>`;
    });
    return [`<text x="${left + LABEL_WIDTH - 4}" y="${top + 15}" text-anchor="end">${label}</text>`, ...bars];
  });
  return [
    `<text x="${xOf(1)}" y="${TOP - 12}" font-weight="bold">${name}</text>`,
    ...shapes,
    `<path d="M${xOf(1)} ${TOP - 4}v${ROW_HEIGHT * Object.keys(rows).length}" stroke="#000"/>`,
  ];
}
