// The flow diagram. ECharts knows a node by its index, since a unit and a carrier may share a name.

function drawSankey(figure, plot) {
  const label = i => plot.nodes[i].name + plot.nodes[i].suffix;
  const colour = i => plot.nodes[i].hub ? themed('ink') : colourOf(plot.nodes[i].name);
  const unitOf = link => plot.nodes[link.from].hub ? link.to : link.from;
  const amount = item => [{name: plot.measure, value: number(item.value)}];

  // A node stands one column after the last that feeds it; a pure source just before the first that it feeds.
  const depths = plot.nodes.map(() => 0);
  plot.nodes.forEach(() => plot.links.forEach(link => {
    depths[link.to] = Math.max(depths[link.to], depths[link.from] + 1);
  }));
  plot.nodes.forEach((node, i) => {
    if (!plot.links.some(link => link.to === i)) {
      depths[i] = Math.min(...plot.links.filter(link => link.from === i).map(link => depths[link.to])) - 1;
    }
  });
  const columns = Math.max(...depths) + 1;
  const fullest = Math.max(...depths.map(depth => depths.filter(other => other === depth).length));
  const fontSize = width => width / columns < 110 ? 10 : 12;

  const layout = width => ({
    tooltip: {
      trigger: 'item',
      formatter: item => item.dataType === 'edge'
        ? tip(`${label(item.data.source)} → ${label(item.data.target)}`, amount(item))
        : tip(label(item.dataIndex), amount(item)),
    },
    series: [{
      type: 'sankey',
      left: 0,
      right: width / columns - 10,
      top: 12,
      bottom: 12,
      nodeWidth: 10,
      nodeGap: 22,
      draggable: false,
      emphasis: {focus: 'adjacency'},
      label: {
        fontSize: fontSize(width),
        color: themed('ink'),
        formatter: item => fitted(label(item.dataIndex), width / columns - 18, fontSize(width)),
      },
      data: plot.nodes.map((node, i) => ({
        name: `${i}`,
        depth: depths[i],
        itemStyle: {color: colour(i)},
        label: {fontWeight: node.hub ? 600 : 400},
      })),
      links: plot.links.map(link => ({
        source: `${link.from}`,
        target: `${link.to}`,
        value: link.value,
        lineStyle: {color: colour(unitOf(link)), opacity: 0.45},
      })),
    }],
  });
  new Chart(figure, Math.min(900, 60 + 16 * plot.nodes.length + 16 * fullest)).show(layout);
}
