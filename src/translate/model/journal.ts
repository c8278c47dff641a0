import { appendFileSync, mkdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { groupBy, isRecord } from '../../support/collections.ts';
import { causeOf, InputError } from '../../support/diagnostics.ts';
import { isFile } from '../../support/paths.ts';
import { clearLeftoversBeside, removeFile, writeIfChanged } from '../../support/write.ts';
import { faultOf, jobsOf, type Job } from './jobs.ts';
import type { Answer, Task, TaskList } from './task.ts';

/** A reply that was paid for, and is kept until its translation is written. */
export interface Received {
  readonly key: string;
  readonly text: string;
  readonly review?: string | undefined;
}

export interface Work {
  readonly answers: Map<Task, Answer>;
  /** What the journal has no usable reply to. */
  readonly open: readonly { readonly list: TaskList; readonly jobs: readonly Job[] }[];
}

const journalIn = (cachePath: string): string => path.join(cachePath, 'translate-replies.jsonl');
// The line break comes first, so that a line torn by a crash does not spoil the next.
const format = (replies: readonly Received[]): string => replies.map((one) => `\n${JSON.stringify(one)}`).join('');

export function recordReplies(cachePath: string, replies: readonly Received[]): void {
  if (replies.length === 0) return;
  const file = journalIn(cachePath);
  try {
    mkdirSync(cachePath, { recursive: true });
    appendFileSync(file, format(replies));
  } catch (error) {
    const remedy = "Check the free space and the folder's permissions.";
    throw new InputError({ file, message: `the model's replies could not be saved: ${causeOf(error)}`, remedy });
  }
}

/** Answers what the journal can. Its replies are checked again, since a text's place may have changed. */
export function recall(lists: readonly TaskList[], cachePath: string): Work {
  const journal = groupBy(readJournal(cachePath), ({ key }) => key);
  const answers = new Map<Task, Answer>();
  const stillOpen = (job: Job): Job[] => {
    for (const task of job.tasks) {
      const found = journal.get(job.key)?.findLast(({ text }) => faultOf(job, task, text) === undefined);
      if (found) answers.set(task, { text: found.text, review: found.review });
    }
    const tasks = job.tasks.filter((task) => !answers.has(task));
    return tasks.length > 0 ? [{ ...job, tasks }] : [];
  };
  const open = lists.map((list) => ({ list, jobs: jobsOf(list).flatMap(stillOpen) }));
  return { answers, open: open.filter(({ jobs }) => jobs.length > 0) };
}

/** For tasks whose translations are safely written: if one is deleted later, the model is asked afresh. */
export function forgetReplies(cachePath: string, lists: readonly TaskList[]): void {
  if (!isFile(journalIn(cachePath))) return;
  clearLeftoversBeside([journalIn(cachePath)]);
  const written = new Set(lists.flatMap(jobsOf).map(({ key }) => key));
  const kept = readJournal(cachePath).filter(({ key }) => !written.has(key));
  if (kept.length > 0) writeIfChanged(journalIn(cachePath), format(kept));
  else removeFile(journalIn(cachePath));
}

function readJournal(cachePath: string): Received[] {
  const file = journalIn(cachePath);
  return isFile(file) ? readFileSync(file, 'utf8').split('\n').flatMap(parseLine) : [];
}

function parseLine(line: string): Received[] {
  try {
    const value: unknown = JSON.parse(line);
    if (!isRecord(value) || typeof value.key !== 'string' || typeof value.text !== 'string') return [];
    return [{ key: value.key, text: value.text, review: typeof value.review === 'string' ? value.review : undefined }];
  } catch {
    return [];
  }
}
