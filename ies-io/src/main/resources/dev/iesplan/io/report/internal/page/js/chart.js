// What all charts share. Names are the user's text: they enter the page only as text nodes, never as markup or as
// one of ECharts' templates.

const charts = [];
const TICKS = {formatter: tick, hideOverlap: true, fontSize: 11};

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

function swatch(colour) {
  const node = element('span', 'swatch');
  node.style.background = colour;
  return node;
}

/** Returns a tooltip's content: a heading over rows of {name, value, colour}. */
function tip(heading, rows) {
  return element('div', 'tip', element('strong', '', heading), ...rows.map(row =>
    element('div', '', row.colour ? swatch(row.colour) : '', row.name, element('span', 'number', row.value))));
}

/** Fits a name to a width in pixels: on two lines, parted between words, and then cut. A tooltip has all of it. */
function fitted(name, width, fontSize) {
  const font = `${fontSize}px ${getComputedStyle(document.body).fontFamily}`;
  const fits = text => echarts.format.getTextRect(text, font).width <= width;
  const cut = text => fits(text) ? text : echarts.format.truncateText(text, width, font, '…');
  const breaks = [...name.matchAll(/ |(?<=\p{Ll})\p{Lu}/gu)].map(match => match.index);
  const at = breaks.findLast(index => fits(name.slice(0, index)));
  return fits(name) || !at ? cut(name) : `${name.slice(0, at)}\n${cut(name.slice(at).trim())}`;
}

/** Returns a numeric axis. A vertical one has its name on top, where no tick can reach it. */
function valueAxis(name, side, width) {
  const placing = side === 'bottom'
    ? {nameLocation: 'middle', nameGap: 27, splitNumber: Math.max(2, Math.min(6, Math.floor(width / 100)))}
    : {nameGap: 14, nameTextStyle: {align: side}, splitNumber: 5};
  return {
    type: 'value',
    name,
    ...placing,
    axisLine: {show: false, onZero: false, lineStyle: {color: themed('soft')}},
    axisTick: {show: false},
    axisLabel: TICKS,
    splitLine: {lineStyle: {color: themed('rule')}},
  };
}

/** A chart in a figure, with its legend. It is laid out anew whenever its width changes. */
class Chart {
  constructor(figure, height) {
    this.legend = figure.querySelector('.legend');
    this.box = figure.querySelector('.chart');
    this.box.style.height = `${height}px`;
    this.view = echarts.init(this.box, null, {renderer: 'svg', locale: 'EN'});
    this.hidden = new Set();
    charts.push(this);
  }

  /** Shows the option that layout(width) returns, under a legend of {name, colour} that hides and shows series. */
  show(layout, entries = []) {
    this.layout = layout;
    this.legend.replaceChildren(...entries.map(entry => this.legendButton(entry)));
    this.draw();
  }

  legendButton({name, colour}) {
    const button = element('button', '', swatch(colour), name);
    button.setAttribute('aria-pressed', !this.hidden.has(name));
    button.addEventListener('click', () => {
      if (!this.hidden.delete(name)) this.hidden.add(name);
      button.setAttribute('aria-pressed', !this.hidden.has(name));
      this.draw();
    });
    return button;
  }

  draw() {
    const option = this.layout(this.view.getWidth());
    this.view.setOption({
      animation: false,
      textStyle: {fontFamily: getComputedStyle(document.body).fontFamily},
      ...option,
      tooltip: {confine: true, transitionDuration: 0, borderColor: themed('rule'), padding: 8, ...option.tooltip},
      // Without a zlevel, ECharts 5.3 warns on the console when a line is hovered.
      series: option.series.filter(series => !this.hidden.has(series.name)).map(series => ({zlevel: 0, ...series})),
    }, true);
  }

  fit() {
    if (this.layout && this.box.clientWidth !== this.view.getWidth()) {
      this.view.resize();
      this.draw();
    }
  }
}
