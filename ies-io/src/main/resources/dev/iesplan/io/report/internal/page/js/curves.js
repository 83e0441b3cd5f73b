// Lines, points and histograms on numeric axes.

const dateOf = day => new Date(Math.round(day) * 86400000).toISOString().slice(0, 10);

const SCALES = {
  FITTED: {scale: true},
  TIGHT: {min: 'dataMin', max: 'dataMax', axisLabel: {...TICKS, showMinLabel: false, showMaxLabel: false}},
  FROM_ZERO: {},
  COUNT: {min: 'dataMin', max: 'dataMax', minInterval: 1},
  DATE: {min: 'dataMin', max: 'dataMax', minInterval: 1, axisLabel: {...TICKS, formatter: dateOf, showMaxLabel: false}},
  LOG: {type: 'log', splitNumber: 10},
};

const MARKS = {
  LINE: points => ({type: 'line', symbol: 'circle', symbolSize: 6, showSymbol: points <= 60}),
  POINTS: points => ({type: 'scatter', symbolSize: points <= 60 ? 10 : 5}),
  STAIRS: () => ({type: 'line', step: 'end', symbol: 'none', z: 3}),
  HISTOGRAM: () => ({type: 'line', step: 'end', symbol: 'none', lineStyle: {width: 0}, areaStyle: {opacity: 1}, z: 2}),
};

function drawCurves(figure, plot) {
  const axis = (spec, side, width) => ({...valueAxis(spec.name, side, width), ...SCALES[spec.scale]});
  const point = item => tip(item.seriesName, [
    {name: plot.xAxis.name, value: plot.xAxis.scale === 'DATE' ? dateOf(item.value[0]) : number(item.value[0], 6)},
    {name: plot.yAxes[plot.series.find(series => series.name === item.seriesName).axis].name, value: number(item.value[1], 6)},
  ]);

  const layout = width => ({
    grid: {left: 8, right: plot.yAxes.length > 1 ? 8 : 28, top: 34, bottom: 32, containLabel: true},
    xAxis: {...axis(plot.xAxis, 'bottom', width), splitLine: {show: false}, axisTick: {show: true}},
    yAxis: plot.yAxes.map((spec, i) =>
      i ? {...axis(spec, 'right', width), splitLine: {show: false}} : axis(spec, 'left', width)),
    tooltip: {trigger: 'item', formatter: point},
    series: plot.series.map(series => ({
      ...MARKS[series.mark](series.x.length),
      name: series.name,
      color: toneOf(series),
      yAxisIndex: series.axis,
      data: series.x.map((x, i) => [x, series.y[i]]),
    })),
  });
  const entries = [...new Map(plot.series.map(series => [series.name, {name: series.name, colour: toneOf(series)}])).values()];
  new Chart(figure, plot.half ? 260 : 300).show(layout, entries.length > 1 ? entries : []);
}
