import { expect, test } from 'vitest';
import { inbox } from './alerts.fixture.js';
import { destinationOf, sendTestAlert } from './destination.js';
import { serviceOf } from './services.js';

const text = '<!channel> @everyone <@1> *CPI* [a](b) & é';
const alert = { kind: 'release', text, id: 'one' };
const plain = (sent) => sent.replaceAll('\u200b', '');

async function posted(path, prefix = '', message = alert) {
  const { url, posts } = await inbox();
  expect(await destinationOf(prefix + url + path).send(message)).toBeUndefined();
  return { ...posts[0], json: () => JSON.parse(posts[0].body) };
}

test.each([
  ['https://api.telegram.org/bot1:a?chat_id=2', 'Telegram'],
  ['https://discord.com/api/webhooks/1/a', 'Discord'],
  ['https://ptb.discordapp.com/api/v10/webhooks/1/a?thread_id=2', 'Discord'],
  ['https://hooks.slack.com/services/T1/B1/a', 'Slack'],
  ['https://ntfy.sh/topic', 'ntfy'],
  ['NTFY+https://example.invalid/topic', 'ntfy'],
  ['https://example.invalid/api/webhooks/1/a', 'The alert address'],
  ['https://discord.com.example.invalid/api/webhooks/1/a', 'The alert address'],
  ['json+https://ntfy.sh/topic', 'The alert address'],
])('%s is told by its address: %s', (address, title) => expect(serviceOf(address).service.title).toBe(title));

test.each([
  'SECRET',
  'ftp://SECRET',
  'mail+https://SECRET',
  'https://api.telegram.org/botSECRET',
  'https://ntfy.SECRET',
])('%s is refused, and not repeated', (address) => {
  expect(() => serviceOf(address)).toThrow(/address/);
  expect(() => serviceOf(address)).not.toThrow(/SECRET/i);
});

test("Telegram gets sendMessage with the address's chat, and no markup or mention", async () => {
  const { url, json } = await posted('/bot12:ab/sendMessage?chat_id=-7&parse_mode=HTML');
  expect(url).toBe('/bot12:ab/sendMessage');
  expect(json()).toEqual({
    chat_id: '-7',
    text: expect.not.stringMatching(/@\w/),
    link_preview_options: { is_disabled: true },
  });
  expect(plain(json().text)).toBe(text);
});

test('Discord gets escaped content that may mention nobody, within 2,000 characters', async () => {
  const { content, allowed_mentions } = (await posted('/api/webhooks/1/ab')).json();
  expect([plain(content), allowed_mentions]).toEqual([
    '\\<!channel\\> @everyone \\<@1\\> \\*CPI\\* \\[a\\](b) & é',
    { parse: [] },
  ]);
  const long = await posted('/api/webhooks/1/ab', '', { text: '*'.repeat(5000) });
  expect(long.json().content.length).toBeLessThanOrEqual(2000);
});

test('Slack gets text with its three characters escaped, and its markup off', async () => {
  const { text, mrkdwn } = (await posted('/services/T1/B1/ab')).json();
  expect([plain(text), mrkdwn]).toEqual([
    '&lt;!channel&gt; @everyone &lt;@1&gt; *CPI* [a](b) &amp; é',
    false,
  ]);
});

test("ntfy gets the text as the body, with the address's password as a header", async () => {
  const { url, posts } = await inbox();
  await destinationOf(`ntfy+${url.replace('//', '//me:pass@')}/topic`).send(alert);
  expect(posts).toMatchObject([
    {
      url: '/topic',
      body: text,
      headers: { title: 'Golddigger: release', authorization: `Basic ${btoa('me:pass')}` },
    },
  ]);
});

test('any other address gets the alert as JSON', async () => {
  const { url, headers, json } = await posted('/hook?key=1');
  expect([url, headers['content-type'], json()]).toEqual(['/hook?key=1', 'application/json', alert]);
});

test.each([
  [{ headers: { 'retry-after': '7' } }, 7000],
  [{ body: '{"message":"slow down","retry_after":1.5}' }, 1500],
  [{ body: '{"ok":false,"parameters":{"retry_after":30}}' }, 30_000],
  [{}, undefined],
])('a 429 with %j asks for a wait of %s ms', async (reply, retryAfterMs) => {
  const { url } = await inbox({ status: 429, ...reply });
  expect(await destinationOf(url).send(alert)).toEqual({
    message: expect.stringContaining('429'),
    retryAfterMs,
  });
});

test('a failed test says why, without the address or the reply, and follows no redirect', async () => {
  const { url, posts } = await inbox(
    { status: 404, body: 'No /SECRET' },
    { status: 307, headers: { location: '/b' } },
  );
  await expect(sendTestAlert(`${url}/SECRET`)).rejects.toThrow(
    /^The alert address refused an alert with HTTP 404. Check the address.$/,
  );
  await expect(sendTestAlert(`${url}/SECRET`)).rejects.toThrow('HTTP 307');
  expect(posts).toHaveLength(2);
});
