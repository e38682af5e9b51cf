import { appendFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { prepareOutput, UsageError, type Session } from '@golddigger/cli';
import { runStep, type Stream } from './run-step.js';
import { commandLine, type Plan, type Step } from './steps.js';

/** Runs the steps. Unless `verbose`, the screen gets the summary of each, and the plan's transcript gets all. */
export async function follow(plan: Plan, session: Session, verbose: boolean): Promise<void> {
  const { steps, report, noReportReason, subject, transcript } = plan;
  const warned = new Set<string>();
  if (!verbose) {
    prepareOutput(transcript);
    writeFileSync(transcript, '');
  }

  for (const [index, step] of steps.entries()) {
    const command = `$ ${commandLine(step)}`;
    session.print(`\n[${index + 1}/${steps.length}] ${step.title}${verbose ? `\n${command}` : ''}`);
    if (!verbose) appendFileSync(transcript, `${index > 0 ? '\n' : ''}${command}\n`);
    const progress = step.lasting ? undefined : session.progress('Working');
    const errors: string[] = [];
    let inSummary = false;

    const onLine = (line: string, stream: Stream): void => {
      if (line.startsWith('error: ')) return void errors.push(line.slice('error: '.length));
      if (stream === 'stdout' && session.json) return session.result(JSON.parse(line), line);
      if (verbose) return stream === 'stdout' ? session.print(line) : session.note(line);
      appendFileSync(transcript, `${line}\n`);
      if (stream === 'stdout') {
        inSummary ||= step.summaryFrom?.test(line) ?? false;
        if (inSummary || step.summary?.test(line)) session.print(line);
      } else if (line.startsWith(`warning: ${plan.data}`) && !warned.has(line)) {
        warned.add(line);
        session.note(line);
      }
    };
    const asked: Step = session.json ? { ...step, args: [...step.args, '--json'] } : step;
    const code = await runStep(asked, session.signal, onLine).finally(() => progress?.stop());
    if (code !== 0)
      throw new (code === 2 ? UsageError : Error)(
        errors.join(' ') || `The ${step.app} failed. Add --verbose to see why.`,
      );
  }

  session.print(verbose ? '' : `\nThe commands, and all that they printed: ${transcript}`);
  if (report !== undefined)
    session.result({ report: resolve(report) }, `Open the report on ${subject}: ${resolve(report)}`);
  else if (noReportReason) session.print(`There is no report. ${noReportReason}`);
}
