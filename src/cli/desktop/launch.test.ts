import { writeFileSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { scratch } from '../../testing/folders.ts';
import { openDesktop } from './launch.ts';
import { failedDownload } from './obstacles.ts';

afterEach(() => vi.unstubAllEnvs());

/** Opens the desktop on a shell script in Electron's place. */
function openWith(script) {
  const at = scratch();
  if (script) writeFileSync(at('electron'), `#!/bin/sh\n${script}`, { mode: 0o755 });
  vi.stubEnv('PLUMBLINE_ELECTRON', at('electron'));
  vi.stubEnv('DISPLAY', ':0');
  return openDesktop([], at('library.sqlite'), new AbortController().signal);
}

describe.skipIf(process.platform === 'win32')('an Electron that does not start', () => {
  it.each([
    ['[7:FATAL:setuid_sandbox_host.cc(158)] The SUID sandbox helper binary was found, but', /AppArmor.*chmod 4755/],
    ['electron: error while loading shared libraries: libnss3.so: cannot open shared object file', /needs libnss3\.so/],
    ['[7:ERROR:ozone_platform_x11.cc(240)] Missing X server or DISPLAY', /could not open the display/],
    ['[7:ERROR:bus.cc(399)] No bus\n[7:FATAL:gpu.cc(1)] GPU process is unusable.', /\(GPU process is unusable\)/],
  ])('is explained by what it printed: %s', async (output, expected) => {
    const { reason, advice } = await openWith(`echo '${output}' >&2; exit 1`);
    expect(`${reason}. ${advice}`).toMatch(expected);
  });

  it('is explained when it prints nothing, or is not there', async () => {
    expect((await openWith('exit 3')).reason).toBe('Electron could not start (exit code 3)');
    expect((await openWith(null)).reason).toMatch(/electron is missing/);
  });

  it('is no obstacle when it only warns', async () => {
    expect(await openWith('echo "No usable sandbox" >&2')).toBeNull();
  });
});

it('names the proxy’s variable, and not its password, when the download fails', () => {
  const output = 'TypeError: fetch failed\n    at node:internal/deps/undici:1:1';
  expect(failedDownload(output, 'https_proxy')).toMatchObject({
    reason: 'Electron could not be fetched (fetch failed)',
    advice: expect.stringMatching(/^Check the proxy in https_proxy,/),
  });
  expect(failedDownload(output, undefined).advice).toMatch(/set HTTPS_PROXY/);
});
