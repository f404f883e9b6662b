/** Why Electron could not be fetched or started, from what it printed, and what to do about it. */
import path from 'node:path';
import { complaintIn } from '../../service/programs.ts';

export interface Obstacle {
  /** A sentence without its full stop. */
  readonly reason: string;
  readonly advice?: string;
}

export function unwritableInstall(installer: string): Obstacle {
  const asAdministrator = process.platform === 'win32' ? 'in an administrator’s terminal, run' : 'run sudo';
  return {
    reason: `Electron has yet to be fetched, and you may not write to ${path.dirname(installer)}`,
    advice: `To fetch it once, ${asAdministrator} "${process.execPath}" "${installer}"`,
  };
}

export function failedDownload(output: string, proxyVariable: string | undefined): Obstacle {
  const network = proxyVariable
    ? `Check the proxy in ${proxyVariable}, and name its certificate in NODE_EXTRA_CA_CERTS if it has its own.`
    : 'Check the connection; behind a proxy, set HTTPS_PROXY.';
  return {
    reason: `Electron could not be fetched (${complaintIn(output)})`,
    advice: /ENOSPC/.test(output)
      ? 'Free 500 MB of disk, and try again.'
      : `${network} Or name a mirror in ELECTRON_MIRROR, or an Electron on disk in PLUMBLINE_ELECTRON.`,
  };
}

export function failedStart(output: string, electron: string): Obstacle {
  if (/SUID sandbox helper|No usable sandbox|Failed to move to new namespace/.test(output)) {
    const helper = path.join(path.dirname(electron), 'chrome-sandbox');
    return {
      reason: 'Electron could not set up its sandbox, which AppArmor forbids by default on Ubuntu 24.04 and later',
      advice: `To allow it, run: sudo chown root "${helper}" && sudo chmod 4755 "${helper}"`,
    };
  }
  const library = /error while loading shared libraries: ([^:\s]+)/.exec(output)?.[1];
  if (library) {
    return {
      reason: `Electron needs ${library}, which is not installed`,
      advice: 'Install the package that has it. Your system’s Chromium package brings all that Electron needs.',
    };
  }
  if (/Missing X server|cannot open display|Failed to connect to Wayland/i.test(output)) {
    return { reason: 'Electron could not open the display', advice: 'Check DISPLAY; over SSH, connect with -X.' };
  }
  if (/^spawn .* ENOENT/.test(output)) {
    return {
      reason: `${electron} is missing, or cannot run on this system`,
      advice: 'Check PLUMBLINE_ELECTRON if you set it. On Linux, Electron needs glibc, which Alpine does not have.',
    };
  }
  return { reason: `Electron could not start (${complaintIn(output)})`, advice: `To see more, run "${electron}".` };
}
