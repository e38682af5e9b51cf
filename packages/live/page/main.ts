import { LiveChart } from './chart.js';
import { isStale, type Situation } from './conditions.js';
import { connect } from './connection.js';
import { DeadlineChooser, type Answer } from './deadline.js';
import { input, recall, remember } from './dom.js';
import { showState } from './header.js';
import { notify, offerNotifications } from './notifications.js';
import { showLevels, showPanels, showReleases } from './panels.js';
import { Planner } from './planner.js';

const chart = new LiveChart({
  order: (order, price) => planner.set(order, price),
  deadline: (logical) => deadlines.chooseAt(logical),
});
const planner: Planner = new Planner((marks) => chart.handles.place(marks));
const deadlines: DeadlineChooser = new DeadlineChooser((isButton) => {
  draw('answer');
  if (isButton) chart.framing.follow();
});
const situation: Situation = { now: Date.now() };
let heardAt = Date.now();
let build: string | undefined;
let answer: Answer | undefined;
let drawnAsExpired = false;

/** The state is drawn each second, the answer when the deadline changes, and all at each forecast. */
function draw(changed: 'state' | 'answer' | 'all' = 'state'): void {
  const { status, view } = situation;
  situation.now = status?.kind === 'replay' ? status.now : (status?.now ?? heardAt) + Date.now() - heardAt;
  if (view && changed !== 'state') answer = deadlines.answer(view);
  situation.deadline = answer?.deadline;
  showState(situation);
  if (!view || !answer) return;
  if (changed === 'all') {
    showPanels(view);
    chart.showCandles(view);
  }
  const expired = isStale(situation);
  if (changed !== 'state' || expired !== drawnAsExpired) {
    showLevels(view, answer);
    chart.showAnswer(view, answer, expired);
    planner.show(view, answer, expired);
  }
  drawnAsExpired = expired;
  showReleases(view, answer.deadline, situation.now);
}

input(recall('zone') === 'utc' ? 'utc' : 'local').checked = true;
for (const zone of ['local', 'utc']) {
  input(zone).onchange = () => {
    remember('zone', zone);
    draw('all');
  };
}
offerNotifications();

connect(
  (message) => {
    if (message.build !== (build ??= message.build)) return location.reload();
    heardAt = Date.now();
    // What another run of the predictor showed must not stand under this one's name.
    const view = message.status.waiting ? undefined : (message.view ?? situation.view);
    document.body.classList.toggle('empty', !view);
    Object.assign(situation, { status: message.status, view, lostAt: undefined });
    draw(message.view ? 'all' : 'state');
    notify(message.alerts);
  },
  () => {
    situation.lostAt = heardAt;
    draw();
  },
);
setInterval(draw, 1000);
draw();
