import { expect, test } from 'vitest';
import { modelServer } from './model-server.ts';
import { post, PROJECT, TestSite } from './site.ts';

test('init makes a site that builds with no warning, and overwrites nothing', () => {
  const site = new TestSite();
  expect(site.run(['init']).status).toBe(0);
  expect(site.run(['build', '--strict'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Built 3 languages into output'),
  });
  expect(site.run(['check', '--strict', '-q'])).toMatchObject({ status: 0, stderr: '' });
  expect(site.source('.gitignore').split('\n')).toEqual(expect.arrayContaining(['/output/', '/cache/', '.env']));
  site.put({ 'sites.config.ts': 'mine' });
  expect(site.run(['init'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('sites.config.ts  this file exists already'),
  });
  expect(site.source('sites.config.ts')).toBe('mine');
});

test('init leaves a .gitignore as it is, and says what it should list', () => {
  const site = new TestSite({ '.gitignore': 'mine\r\n' });
  expect(site.run(['init', '.'])).toMatchObject({ status: 0, stdout: expect.stringContaining('/cache/ and .env') });
  expect(site.source('.gitignore')).toBe('mine\r\n');
});

test('init names a folder that it cannot write to', () => {
  expect(new TestSite({ taken: '' }).run(['init', 'taken'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('taken  the site could not be written here'),
  });
});

test('a translation run that cannot start prints only the reason', async () => {
  const site = new TestSite({ 'content/a.md': post('A') });
  const env = { OPENAI_API_KEY: '', OPENAI_BASE_URL: (await modelServer()).url };
  expect(site.run(['translate', 'content'], env)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('no model is chosen'),
  });
});

test('the demo site builds with no warning', () => {
  const site = new TestSite();
  expect(site.run(['build', '--strict', '-q', '-s', `${PROJECT}/sites.config.ts`, '-o', 'output'])).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '',
  });
  expect(site.hreflang('de/index.html')).toBe('en=/ de=/de/ fr=/fr/ x-default=/');
});

test('flags replace settings, and reach the subsites', () => {
  const site = new TestSite({
    'texts/a.md': post('A'),
    'look/templates/index.html': '{{ SITENAME }} {{ N + 1 }} {{ articles|length }}',
  });
  expect(site.run(['build', 'texts', '-o', 'www', '-t', 'look', '-e', 'SITENAME="New"', 'N=1']).status).toBe(0);
  expect([site.source('www/index.html'), site.source('www/de/index.html')]).toEqual(['New 2 1', 'New 2 0']);
});

test('--print-settings prints JSON, with what differs in each subsite, and builds nothing', () => {
  const site = new TestSite();
  expect(JSON.parse(site.run(['build', '--print-settings', 'SITEURL']).stdout)).toEqual({
    SITEURL: 'https://example.com',
    I18N_SUBSITES: { de: { SITEURL: 'https://example.com/de' }, fr: { SITEURL: 'https://example.com/fr' } },
  });
  expect(JSON.parse(site.run(['build', '--print-settings']).stdout)).toMatchObject({ ARTICLE_URL: '{slug}.html' });
  expect(site.has('')).toBe(false);
});

test('bad input exits 1 with no stack trace, and wrong usage exits 2', () => {
  const site = new TestSite({ 'content/a.md': post('A', { Date: '2025-02-30' }) });
  expect(site.run(['build'])).toMatchObject({
    status: 1,
    stdout: '',
    stderr:
      'content/a.md:2  date "2025-02-30" is a day that does not exist\n  Write it as 2025-04-03, or as 2025-04-03 14:30.\n\nStopped by 1 error.\n',
  });
  expect(
    [['biuld'], ['build', '--nope'], ['build', '-e', 'SITENAME=bare'], ['--help']].map((args) => site.run(args).status),
  ).toEqual([2, 2, 2, 0]);
});
