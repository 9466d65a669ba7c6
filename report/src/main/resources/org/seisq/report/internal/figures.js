// Draws each figure that carries its description, with a readout and a zoom. Its picture stays for print.
// Text from the data reaches the page only through textContent and fillText.
(() => {
  'use strict';
  const [SIDE, HEAD, FOOT, LEAST_VIEW] = [62, 44, 50, 1e-4];
  const clamp = (x, low, high) => Math.max(low, Math.min(high, x));
  const round = (x, digits) => Number(x.toPrecision(digits));
  const bytes = text => Uint8Array.from(atob(text), c => c.charCodeAt(0));
  const make = (parent, tag, className = '', textContent = '') =>
    parent.appendChild(Object.assign(document.createElement(tag), {className, textContent}));

  function wordsForQ(value, low, high) {
    const q = x => round(1 / x, 1 / x < 100 ? 2 : 3);
    if (!(Number.isNaN(high) ? value > 0 : high > 0)) return '';
    return Number.isNaN(high) ? `, Q ${q(value)}` : low > 0 ? `, Q ${q(value)} (${q(high)} to ${q(low)})` : `, Q above ${q(high)}`;
  }

  function live(figure, data) {
    const arrays = data.arrays.map(text => new Float32Array(bytes(text).buffer));
    const root = document.createElement('div');
    root.className = 'live';
    figure.prepend(root);
    const row = Object.assign(make(root, 'div', 'plots'), {tabIndex: 0, role: 'application',
      ariaLabel: 'The figure. The arrow keys move the readout, + and - zoom, and 0 shows all.'});
    const readout = Object.assign(make(root, 'p', 'readout', 'Point at the figure, touch it or use the arrow keys to read it.'), {role: 'status'});
    const images = Boolean(data.panels[0].cells);

    // The view and the spot being read are shares of the whole, across and down, so that all panels have the same.
    let view = {x: 0, y: 0, size: 1}, spot = null;
    const along = ([from, to], share) => from + (to - from) * share;
    const across = panel => images ? [view.x, view.x + view.size].map(s => along(panel.x, s)) : panel.x;
    const down = panel => [view.y, view.y + view.size].map(s => along(panel.y, s)).sort((a, b) => a - b);

    function valueAt(reading, x, y) {
      const [a, b] = [arrays[reading.a], arrays[reading.b]];
      let [at, least] = [-1, reading.reach];
      for (let i = 0; i < a.length; i++) {
        const apart = images ? Math.max(Math.abs(a[i] - x), Math.abs(b[i] - y)) : Math.max(a[i] - y, y - b[i], 0);
        if (apart <= least) [at, least] = [i, apart];
      }
      if (at < 0) return null;
      const [value, low, high] = [reading.value, reading.low, reading.high].map(k => arrays[k]?.[at] ?? NaN);
      if (Number.isNaN(value)) return `${reading.name}: none`;
      const digits = Math.abs(value) >= 1000 ? 4 : 3;
      return `${reading.name} ${round(value, digits)}`
        + (Number.isFinite(high - low) ? ` (${round(low, digits)} to ${round(high, digits)})` : '')
        + (reading.overQ ? wordsForQ(...[value, low, high].map(v => v / reading.overQ)) : '');
    }

    function read(x, y) {
      spot = {x: clamp(x, 0, 1), y: clamp(y, 0, 1)};
      const first = data.panels[0];
      const place = (label, range, share) => {
        const step = 10 ** Math.floor(Math.log10(Math.abs(range[1] - range[0]) * view.size / 200));
        return `${label.replace(/ \(.*/, '')} ${round(Math.round(along(range, share) / step) * step, 8)} m`;
      };
      const top = first.depth ? data.tops.findLast(([depth]) => depth <= along(first.y, spot.y)) : null;
      readout.textContent = [
        [images && place(first.across, first.x, spot.x), place(first.down, first.y, spot.y), top?.[1]].filter(Boolean).join(', '),
        ...data.panels.flatMap(panel => panel.readings.map(r => valueAt(r, along(panel.x, spot.x), along(panel.y, spot.y)))),
      ].filter(Boolean).join(' \u00b7 ');
      plots.forEach(plot => plot.setCursor({
        left: images ? (spot.x - view.x) / view.size * plot.over.clientWidth : 0,
        top: (spot.y - view.y) / view.size * plot.over.clientHeight}, false));
    }

    function show(x, y, size) {
      size = clamp(size, LEAST_VIEW, 1);
      view = {x: clamp(x, 0, 1 - size), y: clamp(y, 0, 1 - size), size};
      plots.forEach((plot, k) => plot.batch(() => [['x', across], ['y', down]].forEach(([scale, range]) => {
        const [min, max] = range(data.panels[k]);
        plot.setScale(scale, {min, max});
      })));
      if (spot) read(spot.x, spot.y);
    }

    const centre = () => spot ?? {x: view.x + view.size / 2, y: view.y + view.size / 2};

    function zoom(factor, about = centre()) {
      const change = clamp(view.size * factor, LEAST_VIEW, 1) / view.size;
      show(about.x + (view.x - about.x) * change, about.y + (view.y - about.y) * change, view.size * change);
    }

    function step(dx, dy) {
      read(centre().x + dx * view.size / 50, centre().y + dy * view.size / 50);
      show(clamp(view.x, spot.x - view.size, spot.x), clamp(view.y, spot.y - view.size, spot.y), view.size);
    }

    function paint(plot, panel, cells) {
      const {ctx: pen, bbox: box} = plot;
      const [xOf, yOf] = ['x', 'y'].map(scale => value => plot.valToPos(value, scale, true));
      pen.save();
      pen.beginPath();
      pen.rect(box.left, box.top, box.width, box.height);
      pen.clip();
      pen.imageSmoothingEnabled = false;
      pen.lineJoin = 'bevel';
      const rectangle = (x0, x1, y0, y1) => [xOf(x0), yOf(y0), xOf(x1) - xOf(x0), yOf(y1) - yOf(y0)];
      if (cells) pen.drawImage(cells, ...rectangle(...panel.x, ...panel.y));
      for (const {colour, kind, width, x, y} of panel.marks) {
        const [xs, ys] = [arrays[x], arrays[y]];
        pen.fillStyle = pen.strokeStyle = colour;
        pen.lineWidth = Math.max(1, width * uPlot.pxRatio);
        pen.beginPath();
        if (kind === 'box') pen.rect(...rectangle(...xs, ...ys));
        else xs.forEach((value, i) => {
          if (Number.isNaN(value + ys[i])) return;
          if (kind === 'points' || Number.isNaN(xs[i - 1] + ys[i - 1])) pen.moveTo(xOf(value), yOf(ys[i]));
          if (kind === 'points') pen.arc(xOf(value), yOf(ys[i]), pen.lineWidth, 0, 2 * Math.PI); else pen.lineTo(xOf(value), yOf(ys[i]));
        });
        if (kind === 'line') pen.stroke(); else pen.fill();
      }
      pen.fillStyle = '#222';
      if (panel.zero) pen.fillRect(xOf(0), box.top, 1, box.height);
      if (panel.depth) data.tops.forEach(([depth]) => pen.fillRect(box.left, yOf(depth), box.width, 0.6));
      pen.restore();
      if (panel === data.panels.at(-1) && panel.depth) names(pen, box, yOf);
    }

    /** The formations are named in a margin, where they hide nothing. */
    function names(pen, box, yOf) {
      const size = 11 * uPlot.pxRatio;
      Object.assign(pen, {font: `italic ${size}px sans-serif`, textAlign: 'left', textBaseline: 'top', fillStyle: '#222'});
      let free = box.top;
      data.tops.forEach(([depth, name], k) => {
        const y = Math.max(free, yOf(depth));
        if (y + size > box.top + box.height || y >= yOf(data.tops[k + 1]?.[0] ?? NaN)) return;
        pen.fillText(name, box.left + box.width + size / 2, y);
        free = y + 1.2 * size;
      });
    }

    function key(holder, panel) {
      const entries = make(holder, 'div', 'key');
      panel.marks.filter(mark => mark.name).forEach(mark => {
        const entry = make(entries, 'span');
        make(entry, 'i').style.background = mark.colour;
        entry.append(mark.name);
      });
      if (!panel.cells) return null;
      const {columns, pixels, label, span, shades} = panel.cells;
      const bar = make(entries, 'div', 'bar');
      bar.style.borderImage = `linear-gradient(to right, ${shades.join()}) 1`;
      [0, 0.5, 1].forEach(share => make(bar, 'div', '', round(along(span, share), 3)));
      entries.append(label);
      const picture = new ImageData(new Uint8ClampedArray(bytes(pixels).buffer), columns);
      const cells = Object.assign(document.createElement('canvas'), {width: picture.width, height: picture.height});
      cells.getContext('2d').putImageData(picture, 0, 0);
      return cells;
    }

    function listen(over) {
      const fingers = new Map();
      const at = event => {
        const box = over.getBoundingClientRect();
        return {x: view.x + view.size * (event.clientX - box.left) / box.width, y: view.y + view.size * (event.clientY - box.top) / box.height};
      };
      const gap = (a, b) => Math.max(1, Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY));
      const point = event => {
        const [before, other] = [fingers.get(event.pointerId), [...fingers.values()].find(f => f.pointerId !== event.pointerId)];
        if (event.pointerType === 'touch') fingers.set(event.pointerId, event);
        if (before && other) zoom(gap(before, other) / gap(event, other), at(other)); else read(at(event).x, at(event).y);
      };
      ['pointerdown', 'pointermove'].forEach(name => over.addEventListener(name, point));
      ['pointerup', 'pointercancel'].forEach(name => over.addEventListener(name, event => fingers.delete(event.pointerId)));
      over.addEventListener('touchmove', event => event.touches.length > 1 && event.preventDefault(), {passive: false});
      over.addEventListener('dblclick', () => show(0, 0, 1));
      // A bare wheel scrolls the page.
      over.addEventListener('wheel', event => {
        if (!event.ctrlKey) return;
        event.preventDefault();
        zoom(event.deltaY < 0 ? 0.8 : 1.25, at(event));
      }, {passive: false});
    }

    function selected(plot) {
      const {left, top, width, height} = plot.select;
      const [wide, high] = [plot.over.clientWidth, plot.over.clientHeight];
      if (height < 5) return;
      plot.setSelect({width: 0, height: 0}, false);
      show(view.x + view.size * left / wide, view.y + view.size * top / high, view.size * Math.max(height / high, images ? width / wide : 0));
    }

    const labels = (plot, splits) => splits.map(value => String(round(value, 8)));
    const plots = data.panels.map(panel => {
      const holder = make(row, 'div');
      const margin = panel === data.panels.at(-1) && panel.depth ? data.margin : 0;
      const [least, aspect] = [margin + (images ? 260 : 180), Math.abs((panel.y[1] - panel.y[0]) / (panel.x[1] - panel.x[0]))];
      holder.style.flex = `${panel.share * 100} 1 ${least}px`;
      const rounds = plot => [100, 50, 20, 10, 5, 30, 200, 15, 2].map(q => panel.overQ / q).reduce((taken, x) =>
        x < panel.x[1] && taken.every(t => Math.abs(t - x) * plot.bbox.width > 34 * uPlot.pxRatio * (panel.x[1] - panel.x[0])) ? [...taken, x] : taken, [0]);
      const axes = [{label: panel.across, values: labels, space: 56, size: FOOT - 20, labelSize: 20},
        {label: panel.down, values: labels, size: SIDE - 16, labelSize: 16}];
      if (panel.overQ) {
        axes.push({scale: 'x', side: 0, label: 'Q', size: HEAD - 16, labelSize: 16, grid: {show: false}, splits: rounds,
          values: (plot, splits) => splits.map(x => x ? String(round(panel.overQ / x, 3)) : '\u221e')});
      }
      const head = data.panels.some(each => each.overQ) ? HEAD : 10;
      let cells = null;
      const plot = new uPlot({
        width: least, height: 300, legend: {show: false}, series: [{}, {}], padding: [panel.overQ ? 0 : head, 16 + margin, 0, 0],
        axes: axes.map(axis => ({labelFont: '13px sans-serif', font: '12px sans-serif', gap: 2, ticks: {size: 4}, ...axis})),
        scales: {x: {time: false, range: () => across(panel)}, y: {dir: panel.y[0] < panel.y[1] ? -1 : 1, range: () => down(panel)}},
        cursor: {x: images, drag: {x: images, y: true, setScale: false}, points: {show: false}, bind: {dblclick: () => null}},
        hooks: {draw: [self => paint(self, panel, cells)], setSelect: [selected]},
      }, [[0, 1], [null, null]], holder);
      cells = key(holder, panel);
      listen(plot.over);
      new ResizeObserver(() => {
        const [room, tallest] = [holder.clientWidth - SIDE - 16 - margin, Math.min(data.height, Math.max(380, 0.68 * innerHeight)) - head - FOOT];
        const wide = images ? Math.min(room, tallest / aspect) : room;
        if (room > 0) requestAnimationFrame(() => plot.setSize({width: wide + SIDE + 16 + margin, height: (images ? wide * aspect : tallest) + head + FOOT}));
      }).observe(holder);
      return plot;
    });

    const keys = {ArrowUp: n => step(0, -n), ArrowDown: n => step(0, n), ArrowLeft: n => step(-n, 0), ArrowRight: n => step(n, 0),
      '+': () => zoom(0.5), '=': () => zoom(0.5), '-': () => zoom(2), 0: () => show(0, 0, 1)};
    row.addEventListener('keydown', event => {
      if (!Object.hasOwn(keys, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      keys[event.key](event.shiftKey ? 10 : 1);
    });
    const tools = make(root, 'div', 'tools');
    [['Zoom in', '+'], ['Zoom out', '-'], ['Show all', 0]].forEach(([words, name]) => make(tools, 'button', '', words).addEventListener('click', keys[name]));
    make(tools, 'span', '', 'A drag, a pinch or Ctrl and the wheel zoom too.');
  }

  document.querySelectorAll('figure script').forEach(script => live(script.closest('figure'), JSON.parse(script.textContent)));
})();
