import { element } from '@golddigger/charts';
import type { PageAlert } from '../src/page-state.js';
import { recall, remember } from './dom.js';

const button = element('notify');
const isOn = (): boolean => recall('notify') === 'true' && Notification.permission === 'granted';

function showButton(): void {
  button.ariaPressed = String(isOn());
  button.textContent =
    Notification.permission === 'denied' ? 'Alerts blocked' : isOn() ? 'Alerts on' : 'Alert me';
}

/** Offers the predictor's alerts as the browser's notifications, where the browser has them. */
export function offerNotifications(): void {
  if (!('Notification' in window)) return;
  button.onclick = async () => {
    remember('notify', `${!isOn() && (await Notification.requestPermission()) === 'granted'}`);
    showButton();
  };
  showButton();
}

/** Shows each alert once, whatever the reloads and tabs. One that came while notifications were off is never shown. */
export function notify(alerts: readonly PageAlert[] | undefined): void {
  button.hidden = !alerts || !('Notification' in window);
  if (!alerts?.length || button.hidden) return;
  const seen = recall('alerts').split('\n');
  for (const { id, kind, text } of alerts.filter(({ id }) => !seen.includes(id))) {
    remember('alerts', [...recall('alerts').split('\n').slice(-99), id].join('\n'));
    try {
      if (isOn()) new Notification(`Golddigger: ${kind}`, { body: text, tag: id });
    } catch {
      // A phone's browser may allow notifications only from a service worker.
      button.textContent = 'No alerts here';
    }
  }
}
