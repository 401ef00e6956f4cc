import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { type Browser, chromium, type LaunchOptions } from 'playwright-core';
import { isInstalled, packageFolder } from '../paths';

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
  'chrome.exe',
];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

function installedBrowser(): string | undefined {
  const setting = process.env.HYDRANT_BROWSER;
  if (setting && !existsSync(setting)) throw new Error(`HYDRANT_BROWSER names ${setting}, which does not exist`);
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => COMMANDS.map((name) => join(folder, name)));
  return setting || [...onPath, ...USUAL_PLACES].find((file) => existsSync(file));
}

/** The package also holds the libraries and the font that a bare machine lacks. */
async function packagedBrowser(): Promise<LaunchOptions> {
  if (process.platform !== 'linux' || process.arch !== 'x64' || !isInstalled('@sparticuz/chromium')) {
    throw new Error('No Chrome, Chromium or Edge was found. Install one, or set HYDRANT_BROWSER to its path.');
  }
  const executablePath = await (await import('@sparticuz/chromium')).default.executablePath();
  const unpacked = join(tmpdir(), 'hydrant-chromium-libraries');
  if (!existsSync(unpacked)) {
    const archive = brotliDecompressSync(readFileSync(join(packageFolder('@sparticuz/chromium'), 'bin/al2023.tar.br')));
    execFileSync('tar', ['-x', '-C', mkdirSync(unpacked, { recursive: true }) ?? unpacked], { input: archive });
  }
  const fonts =
    existsSync('/etc/fonts/fonts.conf') && existsSync('/usr/share/fonts')
      ? {}
      : { FONTCONFIG_PATH: join(tmpdir(), 'fonts') };
  return { executablePath, env: { ...process.env, ...fonts, LD_LIBRARY_PATH: join(unpacked, 'lib') } };
}

/** The first call may unpack a browser, which two processes must not do at once. */
export async function findBrowser(): Promise<LaunchOptions> {
  const executablePath = installedBrowser();
  return executablePath ? { executablePath } : packagedBrowser();
}

export async function launchBrowser(): Promise<Browser> {
  return chromium.launch({ ...(await findBrowser()), args: ['--disable-gpu'] });
}
