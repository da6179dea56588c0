import { existsSync, mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Document, Packer, Paragraph } from 'docx';
import { describe, expect, test } from 'vitest';
import { workspace } from '../tools.ts';
import { clone } from './clone.ts';

const pageIn = ({ stdout }) => fileURLToPath(/file:\S+/.exec(stdout)[0]);
const DOCX = await Packer.toBuffer(new Document({ sections: [{ children: [new Paragraph('A proposal.')] }] }));

/** A copy whose Electron is this shell script. */
function withApp(script) {
  const { path, open } = clone({ withElectron: false });
  writeFileSync(path('tools/electron'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  writeFileSync(path('cr.docx'), DOCX);
  return { path, open: (...args) => open({ ELECTRON_OVERRIDE_DIST_PATH: path('tools') }, ...args) };
}

describe.runIf(process.platform === 'linux')('open', () => {
  test('hands a document to the app', async () => {
    const { path, open } = withApp('echo "$*"');
    expect((await open('cr.docx')).stdout).toContain(`--open=${path('cr.docx')}`);
    expect(await open('other.docx')).toMatchObject({ status: 2, stderr: expect.stringContaining('no such file') });
  });

  test('--browser gives a page in which two UEs run under the document', async () => {
    const page = pageIn(await withApp('').open('cr.docx', '--browser'));
    expect(workspace().bench('run', page).stdout).toMatch(/Revision: cr\.docx.*alice +bob/s);
  });

  test.each([
    ['FATAL:setuid_sandbox_host.cc(158)] The SUID sandbox helper binary was found', /refuses.*sandbox.*chmod 4755/s],
    ['FATAL:zygote_host_impl_linux.cc(128)] No usable sandbox!', /refuses.*sandbox.*\.deb/s],
    ['error while loading shared libraries: libnss3.so: cannot open', /needs libnss3\.so/],
    ['something else', /stopped with status 3/],
  ])('tells why the app ended with "%s"', async (words, cause) => {
    const result = await withApp(`echo '${words}' >&2; exit 3`).open();
    expect(result).toMatchObject({ status: 0, stdout: expect.stringMatching(cause), stderr: `${words}\n` });
    expect(existsSync(pageIn(result))).toBe(true);
  });

  test('says that an installed copy has no Electron', async () => {
    expect((await clone({ withElectron: false }).open({})).stdout).toContain('installed without Electron');
  });

  test('says that the temporary folder is missing', async () => {
    const { path, open } = clone({ withElectron: false });
    const { status, stderr } = await open({ TMPDIR: path('gone') }, '--browser');
    expect([status, stderr]).toEqual([2, expect.stringContaining(`temporary folder ${path('gone')}`)]);
  });

  test('puts the page where a snap Firefox can read it, and clears old ones', async () => {
    const { path, open } = clone({ withElectron: false });
    mkdirSync(path('snap/bin'), { recursive: true });
    writeFileSync(path('snap/bin/firefox'), '');
    const next = async () => pageIn(await open({ PATH: path('snap/bin') }, '--browser'));
    const pages = [await next(), await next(), await next()];
    expect(pages[0].slice(path('home').length)).toMatch(/^\/mcptt-bench-pages\/page-\w+\/mcptt-bench\.html$/);

    for (const old of pages.slice(0, 2)) utimesSync(old, 0, 0);
    writeFileSync(join(dirname(pages[1]), 'notes.txt'), 'mine');
    await next();
    expect(pages.map((page) => existsSync(page))).toEqual([false, true, true]);
  });
});
