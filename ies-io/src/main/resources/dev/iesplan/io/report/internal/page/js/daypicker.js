// Charts over time for the scenario that the reader picks. Only that one is unpacked.

async function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), character => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'))).json();
}

/** Returns the axis of the steps' boundaries, and how to name one of them. */
function timeAxis(day, steps, width) {
  const long = steps * day.step > DAY;
  const at = i => day.start + i * day.step;
  const time = i => (long ? `day ${Math.floor(at(i) / DAY) + 1}, ${clock(at(i) % DAY)}` : clock(at(i)));
  const least = steps * day.step / Math.max(2, Math.floor(width / 75));
  const spacing = [1, 2, 3, 4, 6, 12, 24, 48, 168, 720, 2160].map(hours => hours * 3600).find(s => s >= least) ?? least;
  const every = Math.max(1, Math.ceil(spacing / day.step)) - 1;
  const label = i => long ? tick(i * day.step / 3600) : clock(at(i));
  const axis = {
    type: 'category',
    name: long ? 'Time from the start (h)' : 'Time of day',
    nameLocation: 'middle',
    nameGap: 27,
    boundaryGap: false,
    data: Array.from({length: steps + 1}, (_, i) => i),
    axisLine: {onZero: false, lineStyle: {color: themed('soft')}},
    axisLabel: {interval: every, fontSize: 11, formatter: i => label(Number(i))},
  };
  return {axis, time};
}

/** A level belongs to its step's end, and a flow to the whole step. */
function trackSeries({name, role, colour, values}) {
  const common = {type: 'line', name, color: colour, symbol: 'none', emphasis: {disabled: true}};
  if (role === 'LEVEL') return {...common, data: [null, ...values]};
  return {
    ...common,
    step: 'end',
    stack: role === 'USE' ? 'use' : 'supply',
    lineStyle: {width: 0},
    areaStyle: {opacity: 1},
    data: [...values, values.at(-1)],
  };
}

function showPanel(chart, panel, day, packed) {
  const steps = packed[0].length;
  const levels = panel.tracks[0].role === 'LEVEL';
  const tracks = panel.tracks
    .map((track, t) => ({
      ...track,
      colour: track.role === 'UNSERVED' ? themed('alarm') : colourOf(track.name),
      values: packed[t].map(value => value * panel.resolution * (track.role === 'USE' ? -1 : 1)),
    }))
    .filter(track => levels || track.values.some(value => value !== 0));

  const layout = width => {
    // A second, bare axis draws the line at zero.
    const {axis, time} = timeAxis(day, steps, width);
    const describe = ([{dataIndex}]) => {
      const step = levels ? Math.max(0, dataIndex - 1) : Math.min(dataIndex, steps - 1);
      const when = levels ? time(step + 1) : `${time(step)} to ${clock(day.start + (step + 1) * day.step)}`;
      return tip(`${when} · ${panel.axis}`, tracks
        .filter(track => levels || track.values[step] !== 0)
        .map(track => ({name: track.name, colour: track.colour, value: number(track.values[step])})));
    };
    return {
      grid: {left: Math.max(52, 8 + 6.5 * tick(-10000 * panel.resolution).length), right: 18, top: 32, bottom: 44},
      title: {show: !tracks.length, text: 'Nothing flows', left: 'center', top: '40%',
        textStyle: {color: themed('soft'), fontSize: 12, fontWeight: 400}},
      xAxis: [axis, {type: 'category', z: 5, axisLine: {show: !levels, lineStyle: {color: '#fff'}}, axisPointer: {show: false}}],
      yAxis: {...valueAxis(panel.axis, 'left', width), splitNumber: 4},
      tooltip: {trigger: 'axis', formatter: describe},
      series: tracks.map(trackSeries),
    };
  };
  chart.show(layout, [...new Map(tracks.map(track => [track.name, track])).values()]);
}

async function drawDayPicker(root, picker) {
  const panels = [...root.querySelectorAll('figure')].map(figure => new Chart(figure, 250));
  const [select, previous, next] = ['select', '.previous', '.next'].map(query => root.querySelector(query));
  picker.days.forEach((day, i) => select.add(new Option(day.name, i)));

  async function pick(index) {
    select.selectedIndex = index;
    previous.disabled = index === 0;
    next.disabled = index === picker.days.length - 1;
    const day = picker.days[index];
    const values = await unpack(day.values);
    if (select.selectedIndex !== index) return; // The reader has moved on.
    panels.forEach((chart, p) => showPanel(chart, picker.panels[p], day, values[p]));
    root.querySelector('.name').textContent = day.name;
    root.querySelector('.facts').textContent = day.facts;
  }

  select.addEventListener('change', () => pick(select.selectedIndex));
  previous.addEventListener('click', () => pick(select.selectedIndex - 1));
  next.addEventListener('click', () => pick(select.selectedIndex + 1));
  root.querySelectorAll('.shortcut').forEach(button => button.addEventListener('click', () => pick(Number(button.value))));
  await pick(picker.shortcuts[0]?.day ?? 0);
}
