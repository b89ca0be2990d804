// Joins the page's controls to the player, and starts it.
/* global Player, SPEEDS, element, pointerAt */
"use strict";

const byId = (id) => document.getElementById(id);

/** Each is [the id of its button or null, its keys, the action]. */
function commandsOf(player) {
  return [
    ["play", [" ", "k"], () => player.toggle()],
    ["back", ["ArrowLeft"], () => player.goTo(player.step - 1)],
    ["forward", ["ArrowRight"], () => player.goTo(player.step + 1)],
    ["period-back", ["PageUp"], () => player.goToPeriodEnd(-1)],
    ["period-forward", ["PageDown"], () => player.goToPeriodEnd(1)],
    ["disagreement", ["n"], () => player.goToDisagreement(1)],
    ["zoom-in", ["+", "="], () => player.zoom(1.5)],
    ["zoom-out", ["-"], () => player.zoom(1 / 1.5)],
    [null, ["p"], () => player.goToDisagreement(-1)],
    [null, ["Home"], () => player.goTo(0)],
    [null, ["End"], () => player.goTo(player.lastStep)],
    [null, ["f"], () => player.changeSpeed(1)],
    [null, ["s"], () => player.changeSpeed(-1)],
    [null, ["]"], () => player.pinNext(1)],
    [null, ["["], () => player.pinNext(-1)],
    [null, ["Escape"], () => player.pin(null)],
  ];
}

function bindCommands(player) {
  const commands = commandsOf(player);
  for (const [id, , action] of commands.filter(([button]) => button)) {
    byId(id).addEventListener("click", action);
  }
  document.addEventListener("keydown", (event) => {
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const command = commands.find(([, keys]) => keys.includes(key));
    const isOwnKey = event.key === " " && event.target.matches("button, select, summary");
    const isShortcut = event.ctrlKey !== event.altKey || event.metaKey;  // AltGr is both
    if (command && !isOwnKey && !isShortcut) {
      event.preventDefault();
      command[2]();
    }
  });
  // A clicked button would take the space bar from then on.
  document.querySelectorAll("button").forEach((button) => {
    button.addEventListener("mousedown", (event) => event.preventDefault());
  });
}

function bindTimeline(player) {
  const { run, scene, timeline } = player;
  const series = byId("series");
  series.append(
    ...scene.series.map((value) => element("option", value.replace("_", " "), { value })));
  series.value = run.continuous ? "blocked" : "colored";
  const drawChart = () => {
    timeline.draw(series.value);
    player.redraw();
  };
  series.addEventListener("change", drawChart);
  new window.ResizeObserver(drawChart).observe(timeline.canvas);

  const scrub = (event) => {
    if (event.buttons === 1) {
      timeline.canvas.setPointerCapture(event.pointerId);
      player.goToTime(timeline.timeAt(pointerAt(event).x));
    }
  };
  timeline.canvas.addEventListener("pointerdown", scrub);
  timeline.canvas.addEventListener("pointermove", scrub);

  const position = Object.assign(byId("position"), { min: run.first - 1, max: run.last });
  position.addEventListener("input", () => player.goToTime(Number(position.value)));
  const speed = byId("speed");
  speed.append(...SPEEDS.map((value) => element("option", `${value} steps/s`, { value })));
  speed.addEventListener("change", () => {
    player.speed = Number(speed.value);
  });
}

/** Pointing chooses, a click pins, and a drag pans. */
function bindNetwork(player, view) {
  const { canvas } = view;
  let drag = null;
  canvas.addEventListener("pointerdown", (event) => {
    drag = { at: pointerAt(event), length: 0 };
  });
  canvas.addEventListener("pointermove", (event) => {
    const at = pointerAt(event);
    if (drag && event.buttons === 1) {
      const [x, y] = [at.x - drag.at.x, at.y - drag.at.y];
      player.pan(x / canvas.clientWidth, y / canvas.clientHeight);
      drag = { at, length: drag.length + Math.hypot(x, y) };
    } else if (view.state) {
      player.hover(view.pick(at));
    }
  });
  canvas.addEventListener("pointerleave", () => player.hover(null));
  canvas.addEventListener("click", (event) => {
    if (!drag || drag.length < 5) {
      player.pin(view.pick(pointerAt(event)));
    }
  });
}

function showStatus(player) {
  const isEnd = player.step > 0 && player.run.ends.includes(player.step);
  byId("clock").textContent =
    `${isEnd ? "End of period" : "Period"} ${player.period} · time ${player.time.toFixed(3)}`;
  byId("play").textContent = player.isPlaying ? "Pause" : "Play";
  byId("position").value = player.time;
  byId("position").dataset.step = player.step;
  if (Number(byId("speed").value) !== player.speed) {
    byId("speed").value = player.speed;
  }
  byId("cursor").style.left = `${player.timeline.pixelOf(player.time)}px`;
  byId("disagreement").disabled = !player.disagreement(1);
  byId("panels").classList.toggle("zoomed", player.scene.camera.zoom > 1);
}

function start() {
  const run = JSON.parse(byId("run").textContent);
  document.title = run.title;
  byId("title").textContent = run.title;
  byId("facts").textContent = run.facts.join(" · ");
  byId("warnings").append(...run.warnings.map((warning) => element("p", warning)));
  byId("disagreement").hidden = run.colorers.length < 2 || run.adversary;

  const player = new Player(run, byId("chart"), () => showStatus(player));
  byId("panels").append(...player.panels.map((panel) => panel.root));
  bindCommands(player);
  bindTimeline(player);
  player.panels.forEach((panel) => bindNetwork(player, panel.view));
  player.redraw();
}

start();
