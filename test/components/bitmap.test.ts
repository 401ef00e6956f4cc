// What BitmapView paints and what it releases, read from the browser's canvas and the host's image kit.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { stage } from '../input/stage';
import { type App, closeBrowser, openApp } from '../support/browser';

after(closeBrowser);

const imports = `import { Bitmap, BitmapView } from 'hydrant';`;

/** The painted colour at the middle of each quarter, row by row. */
async function quarters({ page, settle }: Pick<App, 'page' | 'settle'>): Promise<number[][]> {
  await page.waitForSelector('.Canvas canvas:not([width="0"])');
  await settle();
  return page.evaluate(`[[1, 1], [3, 1], [1, 3], [3, 3]].map(([x, y]) => {
    const canvas = document.querySelector('.Canvas canvas');
    return [...canvas.getContext('2d').getImageData(canvas.width * x / 4, canvas.height * y / 4, 1, 1).data];
  })`);
}

/** A picture of 64 × 32 whose quarters are red, green, blue and black. */
async function picture(type: string): Promise<number[]> {
  const app = await openApp({ source: '@Entry @Component struct Page { build() { Stack() } }', sharesTab: true });
  const url: string = await app.page.evaluate(`{
    const pen = Object.assign(document.createElement('canvas'), { width: 64, height: 32 }).getContext('2d');
    ['#f00', '#0f0', '#00f', '#000'].forEach((color, at) => { pen.fillStyle = color; pen.fillRect(at % 2 * 32, (at >> 1) * 16, 32, 16); });
    pen.canvas.toDataURL('${type}', 1);
  }`);
  await app.close();
  return [...Buffer.from(url.split(',')[1], 'base64')];
}

for (const query of ['', 'imageKit=off']) {
  test(`paints a blank bitmap and later writes to it${query && ', without the image kit'}`, async (t) => {
    const app = await stage(t, {
      imports,
      query,
      kind: 'Component',
      members: 'made?: Bitmap;',
      body: `BitmapView({ blankWidth: 2, blankHeight: 2, blankColor: 0xFFFF0000, onLoad: (made) => this.made = made })
        Button('go').id('go').onClick(() => {
          this.made.setPixel(1, 0, 0x800000FF);
          this.made.write({ x: 0, y: 1, width: 1, height: 1 }, new Uint8Array([0, 0, 0, 0]));
          log(this.made.getPixel(1, 0).toString(16), this.made.pixelMap !== undefined);
        })`,
    });
    const red = [255, 0, 0, 255];
    assert.deepEqual(await quarters(app), [red, red, red, red]);
    await app.click('go');
    assert.deepEqual(await app.heard(), [`800000ff ${!query}`]);
    assert.deepEqual(await quarters(app), [red, [0, 0, 255, 128], [0, 0, 0, 0], red]);
  });
}

test('without the image kit, the Bitmap page says why it cannot decode', async (t) => {
  const app = await openApp({ query: 'imageKit=off' });
  t.after(app.close);
  for (const name of ['tab_components', 'open_bitmap', 'bitmap_png']) await app.click(name);
  await app.id('bitmap_failed').waitFor();
  assert.match(await app.text('bitmap_result') ?? '', /needs the image kit/);
  assert.deepEqual(app.errors, []);
});

test('a JPEG is scaled down, and set upright for each EXIF orientation', async (t) => {
  const jpeg = await picture('image/jpeg');
  const app = await stage(t, {
    imports,
    members: `@Local bytes?: Uint8Array = undefined; orientation = 0;
      exif(): number[] {
        return [0xFF, 0xE1, 0, 34, 69, 120, 105, 102, 0, 0, 77, 77, 0, 42, 0, 0, 0, 8, 0, 1, 1, 18, 0, 3, 0, 0, 0, 1, 0, ++this.orientation, 0, 0, 0, 0, 0, 0];
      }`,
    body: `BitmapView({ bytes: this.bytes, maxSize: 32, onLoad: (made) => log(made.width, made.height) })
      Button('go').id('go').onClick(() => this.bytes = new Uint8Array([0xFF, 0xD8, ...this.exif(), ${jpeg.slice(2)}]))`,
  });
  for (const [index, wanted] of ['RGBK', 'GRKB', 'KBGR', 'BKRG', 'RBGK', 'BRKG', 'KGBR', 'GKRB'].entries()) {
    await Promise.all([app.page.waitForEvent('console'), app.click('go')]);
    assert.deepEqual(await app.heard(), [index < 4 ? '32 16' : '16 32']);
    const names = (await quarters(app)).map((color) => 'RGBK'[color.findIndex((channel) => channel > 200)]);
    assert.equal(names.join(''), wanted, `orientation ${index + 1}`);
  }
  assert.equal(await app.page.evaluate('countPixelMaps()'), 1);
});

test('WebP and GIF are decoded, and HEIF is given to the image kit', async (t) => {
  const redGif = Buffer.from('474946383961010001008000' + '00ff0000000000' + '2c00000000010001000002024401003b', 'hex');
  const box = (brand: string) => [...Buffer.from(`\0\0\0\x10ftyp${brand}\0\0\0\0`)];
  const files = [await picture('image/webp'), [...redGif], box('heic'), box('mp42')];
  const app = await stage(t, {
    imports,
    members: `files: number[][] = ${JSON.stringify(files)};`,
    body: `Button('go').id('go').onClick(() => Bitmap.decode(new Uint8Array(this.files.shift())).then(
      (made) => log(made.width, made.height, made.getPixel(0, 0).toString(16)), (error) => log(error.message)))`,
  });
  for (const wanted of [/^64 32 ffff0000$/, /^1 1 ffff0000$/, /cannot decode HEIF/, /not a PNG or JPEG/]) {
    await Promise.all([app.page.waitForEvent('console'), app.click('go')]);
    assert.match((await app.heard()).join(), wanted);
  }
});

test('a JPEG shows white, or the given colour, where the bitmap is transparent, and a PNG stays so', async (t) => {
  const app = await stage(t, {
    imports,
    members: `async through(color: number, format: string, background?: number): Promise<string> {
      const source = Bitmap.blank(8, 8, { color });
      const made = await Bitmap.decode(await source.encode(this.getUIContext().getHostContext(), format, 100, background));
      const rgba = Array.from(made.read({ x: 4, y: 4, width: 1, height: 1 }));
      source.release();
      made.release();
      return rgba.map((channel) => Math.round(channel / 127.5)).join('');
    }`,
    body: `Button('go').id('go').onClick(async () => log(await this.through(0, 'jpeg'),
      await this.through(0x80FF0000, 'jpeg'), await this.through(0, 'jpeg', 0xFF0000FF), await this.through(0, 'png')))`,
  });
  await Promise.all([app.page.waitForEvent('console'), app.click('go')]);
  // Each channel of RGBA, as none, half or all.
  assert.deepEqual(await app.heard(), ['2222 2112 0022 0000']);
  await app.page.waitForFunction('countPixelMaps() === 0');
});

test('200 openings leave no PixelMap unreleased, also when the view goes during a decode', async (t) => {
  const png = await picture('image/png');
  const app = await stage(t, {
    imports,
    members: `@Local time: number = 0; kept = Bitmap.blank(1, 1); png = new Uint8Array([${png}]); loads = 0;`,
    body: `ForEach(this.time > 0 && this.time <= 200 ? [this.time] : [], (time: number) => {
        BitmapView({
          bytes: time % 2 === 0 ? this.png : undefined, onLoad: () => { this.loads++; this.time++; }
        }).onAppear(() => { if (time % 4 === 0 && this.time === time) this.time++; })
      })
      if (this.time <= 200) { BitmapView({ bitmap: this.kept }) } else { Text(String(this.loads)).id('loads') }
      Button('go').id('go').onClick(() => this.time = 1)`,
  });
  await app.click('go');
  assert.ok(Number(await app.id('loads').textContent()) >= 150);
  // The one that is left is the caller's own, which the view must not release.
  await app.page.waitForFunction('countPixelMaps() === 1');
  assert.deepEqual(app.errors, []);
});
