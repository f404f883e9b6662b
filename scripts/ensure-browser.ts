// The browser tests need a Chromium: an installed one, else Debian's package, else Playwright's own.
import { spawnSync } from 'node:child_process';
import { findBrowser } from '../src/service/programs.ts';

const succeeds = (command: string, stdio: 'ignore' | 'inherit' = 'ignore'): boolean =>
  spawnSync(command, { shell: true, stdio }).status === 0;

const canUseApt =
  process.getuid?.() === 0 && succeeds('test -f /etc/debian_version && ! grep -qi ubuntu /etc/os-release');
const install = canUseApt
  ? 'apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium >/dev/null'
  : 'playwright install chromium';

if (!findBrowser() && !succeeds(install, 'inherit')) {
  console.error('No browser could be installed for the tests. Install Chromium, put it on PATH, and try again.');
  process.exit(1);
}
