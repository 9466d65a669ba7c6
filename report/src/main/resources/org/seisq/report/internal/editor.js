// The report's editor: the gather and the profile on one depth axis, with edits that can be saved.
// Text from the data reaches the page only through textContent and fillText.
(() => {
  'use strict';
  const byId = id => document.getElementById(id);
  const data = JSON.parse(byId('editor-data').textContent);
  const canvas = byId('editor-canvas');
  const pen = canvas.getContext('2d');
  const bytes = atob(data.samples);
  const samples = new Int8Array(bytes.length).map((_, i) => bytes.charCodeAt(i));
  const all = data.trace.map((_, i) => i);
  const [INK, BLUE, ORANGE, GREEN, AMBER] = ['#222', '#0072b2', '#d55e00', '#007a58', '#cc79a7'];
  const [LEFT, TOP, BOTTOM, GAP, GRIP, MOST_WIGGLES] = [52, 10, 38, 22, 7, 130];

  const first = {
    pick: data.pick.map(t => t ?? NaN),
    used: data.reason.map(why => why === ''),
    bound: [data.layers[0].top, ...data.layers.map(layer => layer.bottom)],
    name: data.layers.map(layer => layer.name),
  };
  const history = [];
  let now = structuredClone(first), shown = [], whole = null, view = null, chosen = null, drag = null, queued = false;

  const clamp = (x, low, high) => Math.max(low, Math.min(high, x));
  const round = (x, digits) => Number(x.toPrecision(digits));
  const least = values => values.reduce((a, b) => Math.min(a, b), Infinity);
  const most = values => values.reduce((a, b) => Math.max(a, b), -Infinity);
  const [unit, size] = data.period < 1e-6 ? ['ns', 1e-9] : data.period < 1e-3 ? ['\u00b5s', 1e-6] : ['ms', 1e-3];

  // ---- The view: times across the gather, 1/Q across the profile, and depth down both.

  const split = () => all.length ? Math.round(LEFT + 0.7 * (canvas.clientWidth - LEFT)) : LEFT - GAP;
  const foot = () => canvas.clientHeight - BOTTOM;
  const xOf = t => LEFT + (t - view.t0) / (view.t1 - view.t0) * (split() - LEFT);
  const yOf = z => TOP + (z - view.z0) / (view.z1 - view.z0) * (foot() - TOP);
  const timeAt = x => view.t0 + (x - LEFT) / (split() - LEFT) * (view.t1 - view.t0);
  const depthAt = y => view.z0 + (y - TOP) / (foot() - TOP) * (view.z1 - view.z0);
  const present = data.layers.filter(layer => layer.invQ !== null);
  const q0 = Math.min(0, least(present.map(layer => layer.low ?? layer.invQ)));
  const q1 = Math.max(q0 + 1e-3, most(present.map(layer => layer.high ?? layer.invQ)));
  const xOfQ = q => split() + GAP + (q - q0) / (q1 - q0) * (canvas.clientWidth - split() - 2 * GAP);

  function reset() {
    const shot = byId('editor-shot').value;
    shown = all.filter(i => shot === '' || data.group[i] === shot);
    const depths = [...shown.map(i => data.depth[i]), ...now.bound];
    const margin = 0.02 * (most(depths) - least(depths));
    const starts = shown.map(i => data.start[i]);
    view = whole = {z0: least(depths) - margin, z1: most(depths) + margin,
      t0: least(starts), t1: most(starts) + data.count * data.step};
    redraw();
  }

  /** Shows a share of the whole from a time and a depth, as far as the whole allows. */
  function look(t, z, share) {
    const [long, deep] = [share * (whole.t1 - whole.t0), share * (whole.z1 - whole.z0)];
    const [t0, z0] = [clamp(t, whole.t0, whole.t1 - long), clamp(z, whole.z0, whole.z1 - deep)];
    view = {t0, t1: t0 + long, z0, z1: z0 + deep};
    redraw();
  }

  const share = () => (view.z1 - view.z0) / (whole.z1 - whole.z0);
  const pan = (dx, dy) => look(view.t0 + timeAt(0) - timeAt(dx), view.z0 + depthAt(0) - depthAt(dy), share());
  const depthOf = ({kind, at}) => kind === 'pick' ? data.depth[at] : now.bound[at];

  /** Zooms about a point, or else about what is chosen, which so stays in sight. */
  function zoom(wanted, x, y) {
    const factor = clamp(share() * wanted, 1e-4, 1) / share();
    const pick = chosen?.kind === 'pick' ? now.pick[chosen.at] : NaN;
    const t = x !== undefined ? timeAt(Math.min(x, split())) : Number.isNaN(pick) ? (view.t0 + view.t1) / 2 : pick;
    const z = y !== undefined ? depthAt(y) : chosen ? depthOf(chosen) : (view.z0 + view.z1) / 2;
    look(t + (view.t0 - t) * factor, z + (view.z0 - z) * factor, share() * factor);
  }

  /** Returns the place in `shown` of the trace nearest a depth. */
  function nearest(depth) {
    let [low, high] = [0, shown.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (data.depth[shown[middle]] < depth) low = middle; else high = middle;
    }
    return Math.abs(data.depth[shown[low]] - depth) <= Math.abs(data.depth[shown[high]] - depth) ? low : high;
  }

  // ---- Drawing.

  function redraw() {
    if (!queued) requestAnimationFrame(draw);
    queued = true;
  }

  function stroke(colour, width, points) {
    pen.strokeStyle = colour;
    pen.lineWidth = width;
    pen.beginPath();
    points.forEach(([x, y]) => pen.lineTo(x, y));
    pen.stroke();
  }

  function clipped(x0, x1, paint) {
    pen.save();
    pen.beginPath();
    pen.rect(x0, TOP, x1 - x0, foot() - TOP);
    pen.clip();
    paint();
    pen.restore();
  }

  function wiggles(visible) {
    // A site test has a second set of samples, for the blows in the other direction.
    const sides = samples.length > all.length * data.count ? [[0, INK], [all.length, AMBER]] : [[0, INK]];
    const height = 1.5 * (foot() - TOP) / Math.max(8, visible.length) / 127 / sides.length;
    for (const i of visible) {
      const from = clamp(Math.floor((view.t0 - data.start[i]) / data.step), 0, data.count);
      const to = clamp(Math.ceil((view.t1 - data.start[i]) / data.step) + 1, from, data.count);
      sides.forEach(([rows, colour]) => stroke(now.used[i] ? colour : ORANGE, 0.7, Array.from({length: to - from}, (_, k) => [
        xOf(data.start[i] + (from + k) * data.step),
        yOf(data.depth[i]) - height * samples[(rows + i) * data.count + from + k]])));
    }
  }

  function image() {
    const [width, height] = [split() - LEFT, foot() - TOP];
    const picture = new ImageData(width, height);
    const pixels = new Uint32Array(picture.data.buffer);
    const stride = (view.t1 - view.t0) / width / data.step;
    for (let y = 0; y < height; y++) {
      const depth = depthAt(TOP + y + 0.5);
      if (depth < data.depth[shown[0]] || depth > data.depth[shown.at(-1)]) continue;
      const i = shown[nearest(depth)];
      for (let x = 0, at = (view.t0 - data.start[i]) / data.step + 0.5; x < width; x++, at += stride) {
        const grey = at < 0 || at >= data.count ? 255 : 128 - samples[i * data.count + Math.floor(at)];
        pixels[y * width + x] = 0xff000000 | grey * 0x010101;
      }
    }
    const layer = Object.assign(document.createElement('canvas'), {width, height});
    layer.getContext('2d').putImageData(picture, 0, 0);
    pen.drawImage(layer, LEFT, TOP);
  }

  function gather() {
    const visible = shown.slice(nearest(view.z0), nearest(view.z1) + 1);
    const dense = visible.length > MOST_WIGGLES;
    if (dense) image(); else wiggles(visible);
    for (const i of visible) {
      const edited = !Object.is(now.pick[i], first.pick[i]);
      const half = dense && !edited ? 1 : 3;
      pen.fillStyle = !now.used[i] ? ORANGE : edited ? GREEN : BLUE;
      pen.fillRect((now.used[i] ? xOf(now.pick[i]) : LEFT + 4) - half, yOf(data.depth[i]) - half, 2 * half, 2 * half);
    }
    if (chosen?.kind === 'pick') {
      const y = yOf(data.depth[chosen.at]);
      stroke('#0072b255', 5, [[LEFT, y], [split(), y]]);
    }
  }

  function profile() {
    stroke('#999', 1, [[xOfQ(0), TOP], [xOfQ(0), foot()]]);
    for (const layer of present) {
      const [top, bottom] = [yOf(layer.top), yOf(layer.bottom)];
      pen.fillStyle = layer.flags ? '#d55e0033' : '#0072b233';
      pen.fillRect(xOfQ(layer.low), top, xOfQ(layer.high) - xOfQ(layer.low), bottom - top);
      stroke(layer.flags ? ORANGE : BLUE, 2, [[xOfQ(layer.invQ), top], [xOfQ(layer.invQ), bottom]]);
    }
    pen.fillStyle = INK;
    
    now.name.forEach((name, k) => {
      // A name goes on the side that its layer's line leaves free, if the layer has room for it.
      const right = present.some(layer => layer.top <= now.bound[k] && layer.bottom > now.bound[k] && layer.invQ < (q0 + q1) / 2);
      pen.textAlign = right ? 'right' : 'left';
      if (yOf(now.bound[k + 1]) - yOf(now.bound[k]) > 14) pen.fillText(name, right ? xOfQ(q1) - 3 : xOfQ(q0) + 3, yOf(now.bound[k]) + 9);
    });
  }

  function ticks(low, high, count) {
    const decade = 10 ** Math.floor(Math.log10((high - low) / count));
    const step = decade * [1, 2, 5, 10].find(m => m * decade >= (high - low) / count);
    const from = Math.ceil(low / step);
    return Array.from({length: Math.floor(high / step) - from + 1}, (_, k) => round((from + k) * step, 10));
  }

  function axes() {
    const right = canvas.clientWidth - GAP;
    pen.fillStyle = INK;
    pen.textAlign = 'right';
    ticks(view.z0, view.z1, 9).forEach(z => pen.fillText(z, LEFT - 5, yOf(z)));
    pen.fillText('m', LEFT - 5, foot() + 26);
    pen.textAlign = 'center';
    ticks(q0, q1, Math.max(2, (right - split()) / 70)).forEach(q => pen.fillText(q, xOfQ(q), foot() + 10));
    pen.fillText('1/Q', (split() + GAP + right) / 2, foot() + 26);
    pen.strokeStyle = '#999';
    pen.lineWidth = 1;
    pen.strokeRect(split() + GAP, TOP, right - split() - GAP, foot() - TOP);
    if (!all.length) return;
    ticks(view.t0 / size, view.t1 / size, (split() - LEFT) / 70).forEach(t => pen.fillText(t, xOf(t * size), foot() + 10));
    pen.fillText(`Time (${unit})`, (LEFT + split()) / 2, foot() + 26);
    pen.strokeRect(LEFT, TOP, split() - LEFT, foot() - TOP);
  }

  function draw() {
    queued = false;
    if (!canvas.clientWidth) return;
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = '12px system-ui, sans-serif';
    pen.textBaseline = 'middle';
    if (shown.length) clipped(LEFT, split(), gather);
    clipped(split() + GAP, canvas.clientWidth - GAP, profile);
    clipped(LEFT, canvas.clientWidth - GAP, () => now.bound.forEach((z, k) => stroke(
      first.bound.includes(z) ? '#777' : GREEN, chosen?.kind === 'bound' && chosen.at === k ? 3 : 1,
      [[LEFT, yOf(z)], [canvas.clientWidth, yOf(z)]])));
    axes();
  }

  // ---- Reading values.

  const say = text => { byId('editor-readout').textContent = text; };
  const metres = z => `${round(z, 5)} m`;

  function describe({kind, at}) {
    if (kind === 'bound') return `Boundary at ${metres(now.bound[at])}`;
    const along = data.along[at] === data.depth[at] ? '' : ` (${metres(data.along[at])} along the hole)`;
    const pick = Number.isNaN(now.pick[at]) ? 'no pick' : `pick ${round(now.pick[at] / size, 5)} ${unit}`;
    return `Trace ${data.trace[at]}, depth ${metres(data.depth[at])}${along}, ${pick}`
      + (now.used[at] ? '' : `, left out${data.reason[at] && ` (${data.reason[at]})`}`);
  }

  function describeLayer(depth) {
    const layer = data.layers.find(each => depth >= each.top && depth <= each.bottom);
    return layer ? `At ${metres(round(depth, 4))}: ${layer.words}` : `Depth ${metres(depth)}`;
  }

  // ---- Edits. Each changes `now`, so undoing it is putting back a copy.

  const remember = () => history.push(structuredClone(now));
  const fineness = () => 10 ** Math.floor(Math.log10((view.z1 - view.z0) / 500));
  const well = all.length ? data.depth : first.bound;
  const [top, bottom] = [least(well), most(well)];

  function move({kind, at}, value) {
    if (kind === 'bound') {
      const step = fineness();
      // The ends may lie beyond the levels as far as they did, and the rest must lie among them.
      const low = at ? Math.max(now.bound[at - 1], top) + step : Math.min(top, first.bound[0]);
      const high = at + 1 < now.bound.length ? Math.min(now.bound[at + 1], bottom) - step : Math.max(bottom, first.bound.at(-1));
      if (low <= high) now.bound[at] = round(clamp(Math.round(value / step) * step, low, high), 10);
    } else {
      now.pick[at] = round(clamp(value, data.start[at], data.start[at] + data.count * data.step), 7);
      now.used[at] = true;
    }
    say(describe({kind, at}));
    redraw();
  }

  function toggle() {
    if (chosen?.kind !== 'pick') return say('Choose a trace first.');
    remember();
    now.used[chosen.at] = !now.used[chosen.at];
    say(describe(chosen));
    save();
  }

  /** Parts a layer in two, which both keep its name. */
  function add(wanted = chosen?.kind === 'pick' ? depthOf(chosen) : (view.z0 + view.z1) / 2) {
    const depth = round(Math.round(wanted / fineness()) * fineness(), 10);
    const at = now.bound.findIndex(z => z >= depth);
    if (at < 1 || now.bound[at] === depth || depth <= top || depth >= bottom) return say('A new boundary must lie inside a layer, among the levels.');
    remember();
    now.bound.splice(at, 0, depth);
    now.name.splice(at, 0, now.name[at - 1]);
    say(describe(chosen = {kind: 'bound', at}));
    save();
  }

  function remove() {
    if (chosen?.kind !== 'bound' || now.bound.length < 3) return say('Choose a boundary first. One layer must stay.');
    remember();
    const {at} = chosen;
    say(`Removed the boundary at ${metres(now.bound.splice(at, 1)[0])}.`);
    if (at > 0 && at < now.name.length) now.name[at - 1] = [...new Set(now.name.slice(at - 1, at + 1))].filter(Boolean).join(' + ');
    now.name.splice(Math.min(at, now.name.length - 1), 1);
    chosen = null;
    save();
  }

  function restore(state, words) {
    if (state.bound.length !== now.bound.length) chosen = null;
    now = state;
    say(`${words} ${chosen ? describe(chosen) : ''}`);
    save();
  }

  const undo = () => history.length && restore(history.pop(), 'Undone.');
  const discard = () => remember() && restore(structuredClone(first), 'The edits are discarded.');

  // ---- Saving: the files, the command that reads them, and a copy that outlives a reload.

  const changed = kind => String(now[kind]) !== String(first[kind]);
  const quoted = word => /^[\w./,:=+@%-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  const without = (words, flag) =>
    words.filter((word, i) => word !== flag && !word.startsWith(`${flag}=`) && words[i - 1] !== flag);

  const cell = text => `"${text.replace(/^\s*[=+@-]/, "'$&").replaceAll('"', '""')}"`;

  // Every pick and boundary is saved, so that a rerun can move none but those that were edited.
  const files = {
    picks: () => ['trace,pick_s', ...all.filter(i => now.used[i] && !Number.isNaN(now.pick[i]))
      .sort((a, b) => data.trace[a] - data.trace[b]).map(i => `${data.trace[i]},${now.pick[i]}`)],
    layers: () => ['top_m,bottom_m,name', ...now.name.map((name, k) => `${now.bound[k]},${now.bound[k + 1]},${cell(name)}`)],
  };

  function download(name) {
    const href = URL.createObjectURL(new Blob([`${files[name]().join('\n')}\n`], {type: 'text/csv'}));
    Object.assign(document.createElement('a'), {href, download: `edited-${name}.csv`}).click();
  }

  // Edits are kept for this page and this run only.
  const key = `seisq ${location.pathname} ${[...JSON.stringify(first)].reduce((hash, c) => Math.imul(hash, 31) + c.charCodeAt(0) | 0, 0)}`;

  /** Uses the browser's storage if it allows that, and otherwise has it ask before edits are lost. */
  function stored(use) {
    try {
      return use(localStorage);
    } catch {
      window.onbeforeunload = event => history.length ? event.preventDefault() : undefined;
      return null;
    }
  }

  /** Returns the traces to exclude or to keep: those given before, with the edits. */
  function listed(before, wanted) {
    const edited = all.filter(i => now.used[i] !== first.used[i]);
    const touched = new Set(edited.flatMap(i => data.tool[i]));
    const added = edited.filter(i => now.used[i] === wanted && !(wanted && data.excluded.includes(data.trace[i])));
    return [...before.filter(n => !touched.has(n)), ...added.flatMap(i => data.tool[i])].sort((a, b) => a - b);
  }

  function save() {
    const traces = changed('pick') || changed('used');
    const edited = traces || changed('bound');
    const layers = changed('bound') || (traces && data.chooses);
    const options = [['--out', 'edited'], ...layers ? [['--layers', 'edited-layers.csv']] : []];
    if (traces) {
      options.push(['--picks', 'edited-picks.csv'], ['--exclude', listed(data.excluded, false).join()], ['--keep', listed(data.kept, true).join()]);
    }
    const words = options.reduce((kept, [flag]) => without(kept, flag), data.command);
    byId('editor-command').textContent = [...words, ...options.filter(([, value]) => value).flat()].map(quoted).join(' ');
    byId('editor-saving').hidden = !edited;
    Object.entries({undo: history.length, discard: edited, copy: edited, picks: traces, layers})
      .forEach(([name, usable]) => { byId(`editor-${name}`).disabled = !usable; });
    byId('editor-state').textContent = edited ? 'Save your edits, and run the command below the figure.' : 'Nothing is edited.';
    stored(storage => edited ? storage.setItem(key, JSON.stringify(now)) : storage.removeItem(key));
    redraw();
  }

  // ---- The mouse, a finger and the keyboard.

  const place = event => {
    const box = canvas.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };

  /** Returns what lies under a point, and whether it is near enough to be dragged. */
  function under(x, y) {
    const at = shown.length && x <= split() ? shown[nearest(depthAt(y))] : -1;
    const held = at >= 0 && now.used[at] && Math.hypot(xOf(now.pick[at]) - x, yOf(data.depth[at]) - y) < GRIP;
    const bound = now.bound.findIndex(z => Math.abs(yOf(z) - y) < GRIP / 2 + 1);
    if (bound >= 0 && at < 0) return {kind: 'bound', at: bound, held: true};
    return at < 0 ? null : {kind: 'pick', at, held, bound};
  }

  canvas.addEventListener('pointerdown', event => {
    const [x, y] = place(event);
    chosen = under(x, y);
    // In the gather a click chooses the trace, and only a drag takes a boundary that lies on it.
    const target = chosen?.held ? chosen : chosen?.bound >= 0 ? {kind: 'bound', at: chosen.bound} : null;
    drag = {x, y, target, moved: false};
    canvas.setPointerCapture(event.pointerId);
    say(chosen ? describe(chosen) : describeLayer(depthAt(y)));
    redraw();
  });

  canvas.addEventListener('pointermove', event => {
    const [x, y] = place(event);
    if (!drag) {
      const there = under(x, y);
      canvas.style.cursor = there?.kind === 'pick' && there.held ? 'ew-resize' : there?.held || there?.bound >= 0 ? 'ns-resize' : 'grab';
      return say(there ? describe(there) : describeLayer(depthAt(y)));
    }
    if (!drag.moved && Math.hypot(x - drag.x, y - drag.y) < 2) return;
    if (drag.target && !drag.moved) remember();
    chosen = drag.target ?? chosen;
    if (drag.target) move(drag.target, drag.target.kind === 'pick' ? timeAt(x) : depthAt(y));
    else pan(x - drag.x, y - drag.y);
    drag = {...drag, x, y, moved: true};
  });

  ['pointerup', 'pointercancel'].forEach(name => canvas.addEventListener(name, () => {
    if (drag?.target && drag.moved) save();
    drag = null;
  }));

  canvas.addEventListener('dblclick', event => {
    if (place(event)[0] > split()) return add(depthAt(place(event)[1]));
    if (chosen?.kind !== 'pick') return;
    remember();
    move(chosen, timeAt(place(event)[0]));
    save();
  });

  // A bare wheel scrolls the page.
  canvas.addEventListener('wheel', event => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoom(event.deltaY < 0 ? 0.8 : 1.25, ...place(event));
  }, {passive: false});

  function choose(target) {
    chosen = target;
    const [x, y] = [target.kind === 'pick' ? xOf(now.pick[target.at]) : NaN, yOf(depthOf(target))];
    const into = (at, from, to) => at < from || at > to ? clamp(at, from + GAP, to - GAP) - at : 0;
    pan(into(x, LEFT, split()), into(y, TOP, foot()));
    say(describe(target) + (target.kind === 'bound' ? `. ${describeLayer(now.bound[target.at] + 1e-6)}` : ''));
  }

  function nudge(by) {
    const value = now[chosen.kind][chosen.at];
    remember();
    move(chosen, (Number.isNaN(value) ? timeAt((LEFT + split()) / 2) : value) + by);
    save();
  }

  function down(steps) {
    if (chosen?.kind === 'bound') return nudge(steps * fineness());
    const at = chosen ? shown.indexOf(chosen.at) + steps : 0;
    if (shown.length) choose({kind: 'pick', at: shown[clamp(at, 0, shown.length - 1)]});
  }

  const across = steps => chosen?.kind === 'pick' && nudge(steps * data.interval);
  const keys = {
    arrowup: n => down(-n), arrowdown: down, arrowleft: n => across(-n), arrowright: across,
    b: () => choose({kind: 'bound', at: chosen?.kind === 'bound' ? (chosen.at + 1) % now.bound.length : 0}),
    escape: () => { chosen = null; redraw(); },
    x: () => chosen?.kind === 'bound' ? remove() : toggle(), delete: () => keys.x(), n: () => add(), z: undo,
    '+': () => zoom(0.7), '=': () => zoom(0.7), '-': () => zoom(1 / 0.7), 0: reset,
    w: () => pan(0, 60), s: () => pan(0, -60), a: () => pan(60, 0), d: () => pan(-60, 0),
  };

  canvas.addEventListener('keydown', event => {
    const key = event.key.toLowerCase();
    if (!Object.hasOwn(keys, key) || event.altKey || ((event.ctrlKey || event.metaKey) && key !== 'z')) return;
    event.preventDefault();
    keys[key](event.shiftKey ? 10 : 1);
  });

  Object.entries({undo, discard, toggle, add, remove, reset, in: keys['+'], out: keys['-'],
    picks: () => download('picks'), layers: () => download('layers')})
    .forEach(([name, act]) => byId(`editor-${name}`).addEventListener('click', () => act()));
  byId('editor-copy').addEventListener('click', () => {
    getSelection().selectAllChildren(byId('editor-command'));
    navigator.clipboard?.writeText(byId('editor-command').textContent).catch(() => {});
  });

  // Shots into the same receivers would hide each other, so they are shown one at a time.
  const shots = [...new Set(data.group)].sort(new Intl.Collator('en', {numeric: true}).compare);
  const select = byId('editor-shot');
  const entries = [new Option('All', ''), ...shots.map(shot => new Option(shot, shot))];
  select.append(...entries);
  select.selectedIndex = new Set(data.depth).size < all.length / 1.5 ? 1 : 0;
  select.hidden = shots.length < 2;
  select.addEventListener('change', () => { chosen = null; reset(); });

  const kept = JSON.parse(stored(storage => storage.getItem(key)));
  if (kept) {
    remember();
    now = {...kept, pick: kept.pick.map(t => t ?? NaN)};
    say('Your earlier edits are restored.');
  }
  byId('editor-folder').textContent = data.folder;
  byId('editor').hidden = false;
  new ResizeObserver(redraw).observe(canvas);
  reset();
  save();
})();
