import path from 'node:path';
import { parseEnv } from 'node:util';
import { InputError } from '../../support/diagnostics.ts';
import { isFile } from '../../support/paths.ts';
import { readText } from '../../support/text.ts';
import type { TaskList } from './task.ts';

/** Where a model is, and how to be let in. */
export interface Access {
  readonly model: string;
  readonly baseURL: string;
  readonly key: string;
}

const OPENAI = 'https://api.openai.com/v1';

/** It throws if something is missing. `.env` is read, and never copied into the environment. */
export function accessFor({ model, baseURL: configured }: TaskList['settings'], folder: string): Access {
  if (model === undefined)
    throw new InputError({
      message: 'no model is chosen for translation',
      remedy: 'Name one that your service offers in the settings: TRANSLATE: { model: "…" }.',
    });
  const file = path.join(folder, '.env');
  const saved: NodeJS.Dict<string> = isFile(file) ? parseEnv(readText(file)) : {};
  // CI sets a secret that it does not have to the empty string.
  const variable = (name: string): string | undefined =>
    [process.env[name], saved[name]].map((value) => value?.trim()).find(Boolean);

  const [key, baseURL] = [variable('OPENAI_API_KEY'), configured ?? variable('OPENAI_BASE_URL') ?? OPENAI];
  if (key === undefined)
    throw new InputError({
      message: 'OPENAI_API_KEY is not set',
      remedy: 'Set it in the environment, or in .env beside the settings. For a local server, any word will do.',
    });
  if (/[^ -~]/.test(key))
    throw new InputError({
      message: 'OPENAI_API_KEY has a line break or another character that no key has',
      remedy: 'Copy the key again.',
    });
  if (!/^https?:\/\/[^/@]+(?:\/|$)/i.test(baseURL) || !URL.canParse(baseURL))
    throw new InputError({
      message: `${configured === undefined ? 'OPENAI_BASE_URL' : 'TRANSLATE.baseURL'} is not a usable URL`,
      remedy: 'Write it like http://localhost:11434/v1, with no user name or password.',
    });
  return { model, baseURL, key };
}

/** The stand-in that a local server takes, such as "ollama", is a word that a text may well use. */
export function revealsKey(text: string, { key }: Access): boolean {
  return !/^(?:[a-z]{1,11}|.{1,4})$/i.test(key) && text.includes(key);
}

export function withoutKey(text: string, { key }: Access): string {
  return key.length > 4 ? text.replaceAll(key, '[key]') : text;
}
