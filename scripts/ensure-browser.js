// The browser tests need a Chromium: the one on PATH, else Debian's package, else Playwright's own.
import { spawnSync } from 'node:child_process';

const succeeds = (command, stdio = 'ignore') => spawnSync(command, { shell: true, stdio }).status === 0;

const isOnPath = ['chromium', 'chromium-browser', 'google-chrome'].some((name) => succeeds(`command -v ${name}`));
const canUseApt =
  process.getuid?.() === 0 && succeeds('test -f /etc/debian_version && ! grep -qi ubuntu /etc/os-release');
const install = canUseApt
  ? 'apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium >/dev/null'
  : 'playwright install chromium';

if (!isOnPath && !succeeds(install, 'inherit')) {
  console.error('No browser could be installed for the tests. Install Chromium, put it on PATH, and try again.');
  process.exit(1);
}
