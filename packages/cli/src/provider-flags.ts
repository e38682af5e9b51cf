import { Option, type Command } from 'commander';
import { UsageError } from './errors.js';
import { parsedFlag } from './flag-parsers.js';

/** What the flags need of a feed of `@golddigger/providers`. */
export interface OfferedFeed {
  name: string;
  title: string;
  options: readonly { flag: string; meaning: string; env?: string; exclusive?: boolean }[];
}

/** The value that was given for a flag such as `--oanda-base-url <url>`, if any. */
export function flagValue(flags: object, flag: string): unknown {
  return (flags as Record<string, unknown>)[new Option(flag).attributeName()];
}

/**
 * Adds `--provider`, whose value is the feed itself, and then each feed's own flags under its title. The first feed
 * is named as the default. `otherwise` is said after a name that is none of theirs.
 */
export function addProviderFlags(command: Command, feeds: readonly OfferedFeed[], otherwise = ''): Command {
  const names = feeds.map(({ name }) => name).join(', ');
  const parse = (text: string): OfferedFeed => {
    const feed = feeds.find(({ name }) => name === text.toLowerCase().replace(/[-_ ]/g, ''));
    if (feed) return feed;
    throw new Error(`Give one of ${names}. ${otherwise}`);
  };
  command.option('--provider <name>', `${names} (default: ${feeds[0].name})`, parsedFlag(parse));
  for (const { title, options } of feeds)
    for (const { flag, meaning, env } of options) {
      const option = new Option(flag, meaning).helpGroup(`${title}:`);
      command.addOption(env ? option.env(env) : option);
    }
  return command;
}

/** Refuses a flag that only another feed than the chosen one takes. */
export function checkProviderFlags(flags: object, feeds: readonly OfferedFeed[], chosen: OfferedFeed): void {
  for (const { name, options } of feeds.filter((feed) => feed !== chosen))
    for (const { flag } of options.filter(({ exclusive }) => exclusive))
      if (flagValue(flags, flag) !== undefined)
        throw new UsageError(`${flag.split(' ')[0]} goes with --provider ${name}.`);
}
