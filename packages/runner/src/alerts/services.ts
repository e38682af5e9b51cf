// How each service wants a message, by its own documents. None has been tried live.
import { SettingsError } from '@golddigger/providers';
import type { Alert } from './alert.js';

export interface Post {
  url: URL;
  headers: Record<string, string>;
  body: string;
}

export interface Service {
  /** What messages call it, since they must not show its address. */
  title: string;
  /** Whether an address is this service's. */
  fits(url: URL): boolean;
  /** Throws if the address lacks something. */
  check?(url: URL): void;
  post(url: URL, alert: Alert): Post;
}

const ZERO_WIDTH_SPACE = '\u200b';
/** Discord's flag that keeps a link in the text from being previewed. */
const SUPPRESS_EMBEDS = 4;

const isLoopback = ({ hostname }: URL): boolean => /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(hostname);
const json = (url: URL, body: object): Post => ({
  url,
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});
/** Cut so that it fits in every service's limit, escapes included: Discord's 2,000 characters and ntfy's 4,096 bytes. */
const short = (text: string): string =>
  text.length > 950 ? `${text.slice(0, 950).replace(/[\ud800-\udbff]$/, '')}…` : text;
/** A chat turns `@name` into a mention, even in plain text. */
const withoutMentions = (text: string): string => text.replaceAll('@', `@${ZERO_WIDTH_SPACE}`);

export const SERVICES: Record<string, Service> = {
  telegram: {
    title: 'Telegram',
    fits: (url) => url.hostname === 'api.telegram.org' || /^\/bot\d+:[^/]+\/sendMessage$/i.test(url.pathname),
    check(url) {
      if (!/\/bot[^/]+(?:\/sendMessage)?\/?$/i.test(url.pathname) || !url.searchParams.get('chat_id'))
        throw new SettingsError(
          "Telegram's address must name your bot and your chat: https://api.telegram.org/botTOKEN/sendMessage?chat_id=NUMBER.",
        );
    },
    post(url, { text }) {
      // Its own markup would read the text as more than text.
      const fields = [...url.searchParams].filter(([name]) => name !== 'parse_mode');
      const method = new URL(url.origin + url.pathname.replace(/(?:\/sendMessage)?\/?$/i, '/sendMessage'));
      const message = { text: withoutMentions(short(text)), link_preview_options: { is_disabled: true } };
      return json(method, { ...Object.fromEntries(fields), ...message });
    },
  },
  discord: {
    title: 'Discord',
    fits: (url) =>
      (/(?:^|\.)discord(?:app)?\.com$/.test(url.hostname) || isLoopback(url)) &&
      /^\/api\/(?:v\d+\/)?webhooks\/\d+\/[^/]+\/?$/.test(url.pathname),
    post: (url, { text }) =>
      json(url, {
        content: withoutMentions(short(text)).replace(/[\\*_~`|<>[\]#]/g, '\\$&'),
        allowed_mentions: { parse: [] },
        flags: SUPPRESS_EMBEDS,
      }),
  },
  slack: {
    title: 'Slack',
    fits: (url) =>
      /^hooks\.slack(?:-gov)?\.com$/.test(url.hostname) ||
      (isLoopback(url) && /^\/services\/T\w+\/B\w+\/\w+$/.test(url.pathname)),
    post: (url, { text }) =>
      json(url, {
        text: withoutMentions(short(text))
          .replaceAll('&', '&amp;')
          .replaceAll('<', '&lt;')
          .replaceAll('>', '&gt;'),
        ...{ mrkdwn: false, unfurl_links: false, unfurl_media: false },
      }),
  },
  ntfy: {
    title: 'ntfy',
    fits: ({ hostname }) => hostname.startsWith('ntfy.'),
    check(url) {
      if (url.pathname === '/')
        throw new SettingsError("ntfy's address must end in your topic: https://ntfy.sh/TOPIC.");
    },
    post: (url, { kind, text }) => ({
      url,
      headers: { 'content-type': 'text/plain; charset=utf-8', title: `Golddigger: ${kind}` },
      body: short(text),
    }),
  },
  json: { title: 'The alert address', fits: () => true, post: json },
};

/** The service of an address. A prefix such as `ntfy+https://` names it, for one on a host of your own. */
export function serviceOf(address: string): { service: Service; url: URL } {
  const [, named, rest] = /^(?:([a-z]+)\+)?(.*)$/is.exec(address.trim()) ?? [];
  const url = URL.canParse(rest) ? new URL(rest) : undefined;
  // No error quotes the address.
  if (!url || !/^https?:$/.test(url.protocol))
    throw new SettingsError('The alert address must start with https:// or http://.');
  const service = Object.entries(SERVICES).find(([name, { fits }]) =>
    named ? name === named.toLowerCase() : fits(url),
  )?.[1];
  if (!service)
    throw new SettingsError(
      `Before the + of an alert address, give one of ${Object.keys(SERVICES).join(', ')}.`,
    );
  service.check?.(url);
  return { service, url };
}
