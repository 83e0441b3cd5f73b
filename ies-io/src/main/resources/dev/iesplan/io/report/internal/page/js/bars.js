// Horizontal bars, whose category names stay readable on a narrow screen.

function drawBars(figure, plot) {
  const lanes = plot.stacked ? 1 : plot.series.length;
  const thickness = lanes === 1 ? 16 : 10;
  const chart = new Chart(figure, plot.categories.length * (lanes * (thickness + 1) + 11) + 58);
  const colour = (series, i) => series.tone === 'CATEGORY' ? colourOf(plot.categories[i]) : toneOf(series);
  const labelled = plot.series.length === 1;
  const greatest = Math.max(...plot.series[0].values.map(Math.abs));

  const layout = width => ({
    grid: {left: 12, right: labelled ? 56 : 28, top: 4, bottom: 32, containLabel: true},
    xAxis: valueAxis(plot.axis, 'bottom', width * 0.6),
    yAxis: {
      type: 'category',
      data: plot.categories,
      inverse: true,
      axisTick: {show: false},
      axisLine: {lineStyle: {color: themed('soft')}},
      axisLabel: {interval: 0, color: themed('ink'), formatter: name => fitted(name, width * 0.38, 12)},
    },
    tooltip: {
      trigger: 'axis',
      axisPointer: {type: 'shadow'},
      formatter: items => tip(plot.categories[items[0].dataIndex], items.map(item =>
        ({name: item.seriesName, value: number(item.value), colour: item.color}))),
    },
    series: plot.series.map(series => ({
      type: 'bar',
      name: series.name,
      stack: plot.stacked ? 'all' : undefined,
      barWidth: thickness,
      barGap: '10%',
      label: {show: labelled, position: 'right', fontSize: 11, color: themed('soft'), formatter: item => beside(item.value, greatest)},
      data: series.values.map((value, i) => ({value, itemStyle: {color: colour(series, i)}})),
    })),
  });
  const entries = plot.series.map(series => ({name: series.name, colour: toneOf(series)}));
  chart.show(layout, labelled ? [] : entries);
}
