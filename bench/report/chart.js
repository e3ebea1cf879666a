import { unpacked } from '../turns.js';
import { DOCUMENTS } from '../workloads.js';
import { advantage, casesOf, GRAPH_PEERS, TREE_PEERS } from './ratios.js';

const [WIDTH, LEFT, LONGEST_BAR, ROW] = [720, 150, 500, 24];
const GROUPS = [
  ['Keeps cycles and shared objects', 'deepCopy', GRAPH_PEERS],
  ['Copies trees', "mode: 'tree'", TREE_PEERS],
];

/** An SVG of each copier's speed beside that of structuredClone. */
export function copyChart(run) {
  const { label, figures } = unpacked(run);
  const cases = casesOf(Object.keys(DOCUMENTS), 'repeated', 'fresh');
  const speedOf = (subject) => advantage(figures, subject, ['structuredClone'], cases);
  const scale = LONGEST_BAR / Math.max(...Object.keys(figures).map(speedOf));
  let y = 30;
  const text = (x, content, attributes = '') => `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;
  const parts = [text(16, `Copy speed as a multiple of structuredClone's (six documents, ${label})`, 'font-size="16"')];

  for (const [title, own, peers] of GROUPS) {
    y += ROW * 1.5;
    parts.push(text(16, title, 'font-weight="bold"'));
    for (const subject of [own, ...peers].sort((a, b) => speedOf(b) - speedOf(a))) {
      const width = Math.round(speedOf(subject) * scale);
      y += ROW;
      parts.push(
        text(LEFT - 8, subject, 'text-anchor="end"'),
        `<rect x="${LEFT}" y="${y - 13}" width="${width}" height="17" fill="${subject === own ? '#4a579b' : '#b9c0cf'}"/>`,
        text(LEFT + width + 6, `${speedOf(subject).toFixed(1)}×`),
      );
    }
  }
  const frame = `xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y + ROW}" width="${WIDTH}"`;
  const background = '<rect width="100%" height="100%" fill="#fff"/>';
  return `<svg ${frame} font-family="sans-serif" font-size="13" fill="#202838">\n${[background, ...parts].join('\n')}\n</svg>\n`;
}
