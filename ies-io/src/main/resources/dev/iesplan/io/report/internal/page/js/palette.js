// One colour for each name, on every chart of the page.

const pageStyle = getComputedStyle(document.documentElement);
const themed = name => pageStyle.getPropertyValue(`--${name}`).trim();

const VIVID = [
  '#3d76a8', '#c9793f', '#e6bb45', '#b5504f', '#4f9a82', '#8470ad', '#7db7d1', '#8a9a45', '#d68fa6', '#8c6650',
  '#2f8791', '#e8a27c', '#a3c585', '#35507a', '#b79fd4', '#9a4f7f', '#b0935c', '#3f6f4c', '#4fb3a5', '#6678c9',
];
const GREYS = ['#b4bdc6', '#c4bbb2', '#b2c0c0', '#9aa4ae', '#aaa198', '#96a6a6'];

const seeded = JSON.parse(document.getElementById('colours').textContent);
const colours = new Map(seeded.grey.map((name, i) => [name, GREYS[i % GREYS.length]]));
let taken = 0;

function colourOf(name) {
  if (!colours.has(name)) {
    // Past the palette's end, hues a golden angle apart never repeat.
    colours.set(name, VIVID[taken] ?? `hsl(${Math.round(taken * 137.508) % 360}, 38%, 55%)`);
    taken++;
  }
  return colours.get(name);
}

seeded.vivid.forEach(name => colourOf(name));

function toneOf(series) {
  if (series.tone === 'NAME') return colourOf(series.name);
  return themed(series.tone === 'MUTED' ? 'muted' : 'accent');
}
