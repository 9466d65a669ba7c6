// Adds each panel of a wide picture as a crop of it. A narrow screen shows the crops, stacked, in its place.
for (const whole of document.querySelectorAll('img[data-edges]')) {
  const edges = JSON.parse(whole.dataset.edges);
  edges.slice(1).forEach((right, k) => {
    const width = right - edges[k];
    const panel = Object.assign(new Image(width / 2), {
      className: 'panel', src: whole.src, alt: `Panel ${k + 1} of ${edges.length - 1}. ${whole.alt}`});
    panel.style.aspectRatio = `${width / 2} / ${whole.getAttribute('height')}`;
    panel.style.objectPosition = `${100 * edges[k] / (edges.at(-1) - width)}% 0`;
    whole.parentNode.append(panel);
  });
  whole.className = 'whole';
}
