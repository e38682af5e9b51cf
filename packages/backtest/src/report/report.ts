import { createHash } from 'node:crypto';
import { refuseMisspelt } from '@golddigger/candles';
import type { Backtest } from '../backtest.js';
import { PAGE_SCRIPT, PAGE_STYLE } from '../generated/page.js';
import { html, Markup } from './markup.js';
import { packPageData } from './pack-page-data.js';
import { coverageSection } from './sections/coverage.js';
import { equitySection } from './sections/equity.js';
import { horizonsSection } from './sections/horizons.js';
import { credits, methodSection } from './sections/method.js';
import { periodsSection } from './sections/periods.js';
import { pricesSection } from './sections/prices.js';
import { verdictSection } from './sections/verdict.js';

export interface ReportOptions {
  /** Names the candles, such as by their file. It is shown as plain text. */
  title?: string;
}

/** One HTML page that holds its own data, script and styles, and is allowed to request nothing. */
export function renderReport(backtest: Backtest, { title }?: ReportOptions): string;
export function renderReport(backtest: Backtest, options: ReportOptions = {}): string {
  refuseMisspelt(options, ['title']);
  const { title } = options;
  const scriptHash = createHash('sha256').update(PAGE_SCRIPT).digest('base64');
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'`;
  // Outside the template, where the formatter would add white space to what is hashed. The data holds only numbers.
  const style = new Markup(`<style>${PAGE_STYLE}</style>`);
  const scripts = new Markup(
    `<script type="application/json" id="data">${JSON.stringify(packPageData(backtest))}</script>\n<script>${PAGE_SCRIPT}</script>`,
  );
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${policy}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <link rel="icon" href="data:," />
        <title>${backtest.synthetic ? 'Synthetic backtest' : 'Backtest'}${title && `: ${title}`}</title>
        ${style}
      </head>
      <body>
        <main>
          ${verdictSection(backtest, title)} ${pricesSection(backtest)} ${equitySection(backtest)}
          ${coverageSection(backtest)} ${horizonsSection(backtest)} ${periodsSection(backtest)}
          ${methodSection(backtest)}
        </main>
        ${credits()} ${scripts}
      </body>
    </html> `.html;
}
